/** Prints the record in docs/cross-validation-local.md: `npx tsx scripts/measure-local-analyses.ts [STATIONS] [NEIGHBOURS]`. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runExperiment } from '../src/engine/run';
import { ESTIMATES } from '../src/science/cross-validation/estimates';
import { largeNetwork } from '../test/support/large-network';
import { toTable } from '../test/support/station-network';

const [stations = 3000, neighbours = 300] = process.argv.slice(2).map(Number);
const CASES = [
  { shape: 'soar', length: 30, ratio: 0.5 },
  { shape: 'soar', length: 150, ratio: 0.5 },
  { shape: 'soar', length: 150, ratio: 0.5, folds: 3 },
  { shape: 'soar', length: 150, ratio: 0.01 },
  { shape: 'soar', length: 1000, ratio: 0.5 },
  { shape: 'gaussian', length: 150, ratio: 0.01 },
  { shape: 'exponential', length: 500, ratio: 3 },
];

const folder = mkdtempSync(join(tmpdir(), 'reperr-local-'));

async function analyse(experiment: object) {
  const reply = await runExperiment({ text: JSON.stringify(experiment), name: '', folder });
  if (!reply.ok) throw new Error(JSON.stringify(reply.problems));
  const [{ values, warnings }] = reply.result.cases;
  return {
    values: values as Record<string, number>,
    warned: warnings.some((text) => text.includes('from the exact one')),
  };
}

const percent = (share: number) => (share < 1e-4 ? '< 0.01%' : `${Number((100 * share).toPrecision(2))}%`);

for (const towns of [0, 12]) {
  for (const { shape, length, ratio, folds = 'leave-one-out' } of CASES) {
    const { rows } = largeNetwork({ stations, side: 1000, towns, times: 6, shape, length, ratio });
    writeFileSync(join(folder, 'a.csv'), toTable(rows));
    const data = { files: ['a.csv'] };
    const experiment = {
      kind: 'cross-validation',
      data,
      removeMean: 'none',
      correlation: { shape, length },
      ratio,
      folds,
    };
    const [{ values: exact }, { values, warned }] = [
      await analyse(experiment),
      await analyse({ ...experiment, neighbours }),
    ];
    const size = (name: string) =>
      Math.max(Math.abs(values[`analysisVariance.${name}`]), values['analysisVariance.perceived']);
    const real = ESTIMATES.map(
      (name) => Math.abs(values[`analysisVariance.${name}`] - exact[`analysisVariance.${name}`]) / size(name),
    );
    const stated = ESTIMATES.map((name) => values[`localError.${name}`] / size(name));
    const model = `${shape}, ${length} km, γ = ${ratio}${folds === 3 ? ', 3 folds' : ''}`;
    const shares = [real[0], stated[0], Math.max(...real), Math.max(...stated)].map(percent);
    console.log(`| ${[towns ? 'towns' : 'even', model, ...shares, warned ? 'yes' : 'no'].join(' | ')} |`);
  }
}
rmSync(folder, { recursive: true });
