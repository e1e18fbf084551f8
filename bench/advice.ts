/** Prints the measured record of docs/advice.md: `npx tsx bench/advice.ts [SYSTEMS] [SEED] [FAMILY]`. */
import { sum } from '../src/numerics/vectors';
import { battery, scoreOf } from '../test/support/advice';

const [count = 40, seed = 21] = process.argv.slice(2, 4).map(Number);
const only = new RegExp(process.argv[4] ?? '');

const FAMILIES = {
  'The usual system': {},
  'Nothing is wrong': { right: true },
  'Nothing is wrong, three types of 30 stations': { right: true, types: 3, stations: 90, clustered: 0 },
  'Nothing is wrong, 40 more stations not in the file': { right: true, unseen: 40 },
  'Gaussian B': { shape: 'gaussian' },
  'Exponential B': { shape: 'exponential' },
  '60 stations': { stations: 60 },
  '500 stations, 15 cycles': { stations: 500, cycles: 15 },
  '8 cycles': { cycles: 8 },
  'One cycle of 400 stations': { cycles: 1, stations: 400 },
  'No clusters': { clustered: 0 },
  'Stations report 70% of the time': { presence: 0.7 },
  'Three types, all changed at once': { types: 3 },
  'The short scale is background error': { shortOwner: 'background' },
  'The short scale is 30 km': { shortLength: 30 },
  'The short scale is exponential': { shortShape: 'exponential' },
  'Four reports a place, sharing 70%': { stations: 240, repeats: 4, samePlace: 0.7 },
  'The short scale is 60 km, like the long one': { shortLength: 60 },
  'Station biases': { stationBias: 0.5 },
  'A bias of all stations': { bias: 0.5 },
  'Errors last (0.8 a cycle)': { memory: 0.8 },
  'Assigned σ_o varies, the true one does not': { uneven: 0.4, trulyUneven: false },
  'B varies with place and direction': { slope: 1.2, stretch: 2 },
  'B from 20 members': { members: 20 },
  "The system's R is full": { fullR: true },
  '40 more stations not in the file': { unseen: 40 },
  'The same with 8 cycles': { unseen: 40, cycles: 8 },
  '160 more stations not in the file': { unseen: 160 },
};

const percent = (share: number) => `${Math.round(100 * share)}%`.replace('-', '−');
const line = (...cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
const holds = (interval: number[] | undefined, truth: number) =>
  interval && interval[0] <= truth && truth <= interval[1];

async function main() {
  line(
    'family',
    'changes advised',
    'diagnosis harms',
    'advice harms',
    'at worst',
    'share of the possible gain',
    'gain promised',
    'gain had',
    'intervals of the split hold',
  );
  console.log(`${'|---'.repeat(9)}|`);
  for (const [name, family] of Object.entries(FAMILIES).filter(([name]) => only.test(name))) {
    const outcomes = await battery(family, seed, count);
    const { harmed, worst, share } = scoreOf(outcomes, 'advised');
    const single = outcomes.filter(({ cases }) => cases.length === 1);
    const changed = single.filter(({ cases }) => 'advice.gain' in cases[0].values);
    const meanGain = (gains: number[]) => (gains.length > 0 ? percent(sum(gains) / gains.length) : '');
    const held = single.flatMap(({ system, cases: [{ values }] }) =>
      [
        holds(values['interval.split.white'], system.white ** 2),
        holds(values['interval.split.short'], system.short ** 2),
      ].map(Number),
    );
    line(
      name,
      outcomes.filter(({ cases }) => cases.some(({ values }) => 'advice.gain' in values)).length,
      scoreOf(outcomes, 'diagnosed').harmed,
      harmed,
      `+${percent(Math.max(0, worst - 1))}`,
      'right' in family ? '' : percent(share),
      meanGain(changed.map(({ cases }) => cases[0].values['advice.gain'])),
      meanGain(changed.map(({ advised }) => 1 - advised)),
      meanGain(held.map((each) => each || 0)),
    );
  }
}

void main();
