/** Runs the workbench on a synthetic system's departures, and finds what following it would do. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runExperiment } from '../../src/engine/run';
import { scanMinimise } from '../../src/numerics/optimise';
import { sum } from '../../src/numerics/vectors';
import { randomSystem } from './assimilation-system';

/** An error that grows by more than this was harmed. */
export const HARM = 1.02;

export async function diagnose({ rows }, fields = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'reperr-'));
  try {
    writeFileSync(
      join(folder, 'rows.csv'),
      `${[Object.keys(rows[0]), ...rows.map(Object.values)].join('\n')}\n`,
    );
    const spatial = { binWidth: 10, maxDistance: 400 };
    const experiment = {
      kind: 'departures',
      spatial,
      ...fields,
      data: { files: ['rows.csv'], ...fields.data },
    };
    const reply = await runExperiment({ text: JSON.stringify(experiment), name: 'system', folder });
    if (!reply.ok) throw new Error(JSON.stringify(reply.problems));
    return reply.result;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The least error of any factors from 1/8 to 8, one type after another. */
function leastError({ types, error }) {
  const factors = types.map(() => 1);
  for (let turn = 0; turn < (types.length > 1 ? 2 * types.length : 1); turn++) {
    const type = turn % types.length;
    const options = { log: true, points: 5, tolerance: 0.05 };
    factors[type] = scanMinimise((factor) => error(factors.with(type, factor)), 1 / 8, 8, options).x;
  }
  return error(factors);
}

/** The true errors, as multiples of today's, with the best σ_o, the diagnosed one and the advised one. */
export async function follow(system) {
  const { cases } = await diagnose(system);
  const today = system.error(1);
  const after = (name) => system.error(cases.map(({ values }) => values[name] ?? 1)) / today;
  return {
    system,
    cases,
    best: leastError(system) / today,
    diagnosed: after('factor'),
    advised: after('advice.factor'),
  };
}

export async function battery(family, seed, count) {
  const outcomes = [];
  for (let k = 0; k < count; k++) outcomes.push(await follow(randomSystem(family, seed, k)));
  return outcomes;
}

/** How many were harmed, the worst error, and the share of the possible gain that was had. */
export function scoreOf(outcomes, name) {
  const errors = outcomes.map((outcome) => outcome[name]);
  return {
    harmed: errors.filter((error) => error > HARM).length,
    worst: Math.max(...errors),
    share: sum(errors.map((error) => 1 - error)) / sum(outcomes.map(({ best }) => 1 - best)),
  };
}
