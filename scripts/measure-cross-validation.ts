/** Prints the record in docs/cross-validation-checks.md: `npx tsx scripts/measure-cross-validation.ts [SEEDS]`. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { max, median } from 'd3-array';
import { runExperiment } from '../src/engine/run';
import { FAMILIES, trial } from '../test/support/buffer-battery';
import { coverage } from '../test/support/interval-coverage';
import { toTable } from '../test/support/station-network';

const SEEDS = Number(process.argv[2] ?? 4);
const SIZES = [
  { stations: 50, times: 30 },
  { stations: 100, times: 60, presence: 0.85 },
  { stations: 200, times: 20 },
];
const RECORDS = [
  { times: 8 },
  { times: 30 },
  { times: 30, memory: 0.7 },
  { times: 30, memory: 0.7, bias: 0.3, stationMeans: true },
  { times: 30, bias: 0.3 },
  { times: 100, bias: 0.3 },
  { times: 30, memory: 0.7, bias: 0.3, clustered: true },
];

function outcomeOf(trials: Awaited<ReturnType<typeof trial>>[]) {
  const followed = trials.flatMap(({ before, after }) => (after ? [{ before, after }] : []));
  const changes = followed.map(({ before, after }) => after.error / before.error - 1);
  return {
    followed: followed.length,
    errorFell: changes.filter((change) => change < 0).length,
    medianChange: median(changes),
    worstChange: max(changes),
    ratioCloser: followed.filter(({ before, after }) => after.ratioOff < before.ratioOff).length,
    warnedAgain: followed.filter(({ after }) => after.warned).length,
    noOptimum: followed.filter(({ after }) => !('optimum.ratio' in after.values)).length,
  };
}

async function measure(folder: string): Promise<void> {
  const runOn = async (experiment: object, rows: object[]) => {
    writeFileSync(join(folder, 'a.csv'), toTable(rows));
    const reply = await runExperiment({ text: JSON.stringify(experiment), name: 'trial', folder });
    if (!reply.ok) throw new Error(JSON.stringify(reply.problems));
    return reply.result.cases[0];
  };
  let seed = 1000;
  for (const [family, worlds] of Object.entries(FAMILIES)) {
    for (const clustered of [false, true]) {
      const trials = [];
      for (const world of worlds)
        for (const size of SIZES)
          for (let k = 0; k < SEEDS; k++)
            trials.push(await trial({ ...world, ...size, clustered, seed: ++seed }, runOn));
      console.log(family, clustered ? 'clustered' : 'uniform', {
        networks: trials.length,
        passed: trials.filter(({ before }) => before.values['buffer.passed'] === 1).length,
        warned: trials.filter(({ before }) => before.warned).length,
        noOptimum: trials.filter(({ before }) => !('optimum.ratio' in before.values)).length,
        buffer: outcomeOf(trials.filter(({ change }) => change === 'buffer')),
        shape: outcomeOf(trials.filter(({ change }) => change === 'shape')),
      });
    }
  }
  for (const record of RECORDS)
    console.log(JSON.stringify(record), coverage(record, 100 * SEEDS).covered.join(' '));
}

const folder = mkdtempSync(join(tmpdir(), 'reperr-'));
void measure(folder).finally(() => {
  rmSync(folder, { recursive: true });
});
