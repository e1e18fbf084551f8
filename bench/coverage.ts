/** Prints the measured record of docs/intervals.md: `npx tsx bench/coverage.ts [SAMPLES] [SEED]`. */
import { measure, type System } from './support/coverage';

const [samples = 200, seed = 1] = process.argv.slice(2).map(Number);

const SIZES = [
  [20, 10],
  [1000, 10],
  [100, 30],
  [20, 100],
  [100, 100],
  [20, 1000],
];

const both = (r: number) => ({ observation: r, background: r });
const MIXED = { bias: 0.3, observation: 0.6, background: 0.8, spatial: true };

const SYSTEMS: Record<string, Partial<System>> = {
  Independent: {},
  Spatial: { spatial: true },
  'Both 0.3, spatial': { ...both(0.3), spatial: true },
  'Both 0.6': both(0.6),
  'Both 0.9, spatial': { ...both(0.9), spatial: true },
  'Observation 0.9': { observation: 0.9 },
  'Background 0.9, spatial': { background: 0.9, spatial: true },
  'Bias 10%': { bias: 0.1 },
  'Bias 60%': { bias: 0.6 },
  'Bias 30%, positions only': { bias: 0.3, known: 'position' },
  'Bias 30%, unnamed and moving': { bias: 0.3, known: 'nothing' },
  Mixed: MIXED,
  'Mixed, `"none"`': { ...MIXED, removeMean: 'none' },
  'Mixed, `"station"`': { ...MIXED, removeMean: 'station' },
  'Observation 0.9, `"station"`': { observation: 0.9, removeMean: 'station' },
};

const line = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

line(['errors', ...SIZES.map((size) => size.join(' × '))]);
console.log(`${'|---'.repeat(SIZES.length + 1)}|`);
let worst = 0;
for (const [name, system] of Object.entries(SYSTEMS)) {
  const cells = SIZES.map(([stations, cycles]) => {
    const { covered, width, doubted, silent } = measure({ stations, cycles, ...system }, samples, seed);
    worst = Math.max(worst, silent);
    return `${(100 * covered).toFixed(0)}${doubted > 0.5 ? '†' : ''} (${width.toFixed(1)})`;
  });
  line([name, ...cells]);
}
console.log(`\nAt worst, σ_o² was missed without a word in ${(100 * worst).toFixed(1)}% of samples.`);
