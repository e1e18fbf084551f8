import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect } from 'vitest';
import { runExperiment } from '../../src/engine/run';

function attempt(experiment, request) {
  const text = typeof experiment === 'string' ? experiment : JSON.stringify(experiment, null, 2);
  return runExperiment({ text, name: 'test', ...request });
}

/** The result of an experiment, given as an object or as text. */
export async function run(experiment, request = {}) {
  const reply = await attempt(experiment, request);
  if (!reply.ok) throw new Error(`Refused: ${JSON.stringify(reply.problems, null, 2)}`);
  return reply.result;
}

/** The values of an experiment that has one case. */
export async function valuesOf(experiment, request = {}) {
  const { cases } = await run(experiment, request);
  expect(cases).toHaveLength(1);
  return cases[0].values;
}

/** The first problem of an experiment that must be refused. */
export async function refusalOf(experiment, request = {}) {
  const reply = await attempt(experiment, request);
  if (reply.ok) throw new Error('The experiment was not refused.');
  return reply.problems[0];
}

export function runExample(name) {
  const file = resolve(import.meta.dirname, '../../examples', `${name}.reperr.json`);
  return run(readFileSync(file, 'utf8'), { folder: dirname(file) });
}
