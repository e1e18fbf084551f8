/** What the commands that take an experiment share. */
import { basename, dirname, resolve } from 'node:path';
import { dataCache } from '../data/cache';
import { readText } from '../data/read-text';
import { usePool } from '../engine/parallel';
import type { Reply, RunRequest } from '../engine/request';
import { workCache } from '../engine/reuse';
import { runExperiment } from '../engine/run';
import { formatCoordinates } from '../results/coordinates';
import { sameJson } from '../results/json';
import type { Coordinates, Result } from '../results/result';
import { MOST_THREADS, poolOf, usualThreads } from '../worker/pool';
import { withProgressBar } from './progress-bar';
import { Refusal, refuseProblems } from './refusal';

// No edit follows a run here: the caches only serve a run's later passes and sweep points.
dataCache.budget = 24e6;
workCache.budget = 8e6;

export interface RunOptions {
  /** Each is NAME=VALUE. */
  case?: string[];
  threads?: string;
}

export function accepted<Answer>(file: string, reply: Reply<Answer>) {
  if (!reply.ok) throw refuseProblems(file, reply.problems);
  return { ...reply, inputs: [file, ...(reply.sources?.files ?? []).map(({ path }) => path)] };
}

/** As in tables, 0.20 is a number but 007 is a name. */
const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[+-]?\d+)?$/i;

export function parseCase(pairs: string[] = []): Coordinates {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
      if (!name) throw new Refusal(`--case ${pair}: This is not NAME=VALUE. Write it like --case type=120.`);
      return [name, NUMBER.test(value) ? Number(value) : value];
    }),
  );
}

/** The engine falls back on another case in silence, which suits an editor but not a script. */
export function unmetCase({ cases, selected }: Result, wanted: Coordinates = {}): string | undefined {
  if (Object.entries(wanted).every(([name, value]) => sameJson(cases[selected].at[name], value)))
    return undefined;
  const some = cases.slice(0, 10).map(({ at }) => formatCoordinates(at) || 'one, with no name');
  return `--case: No case has ${formatCoordinates(wanted)}. The cases include: ${some.join('; ')}.`;
}

export function startPool({ threads: text = String(usualThreads()) }: RunOptions): void {
  const threads = Number(text);
  if (!/^\d+$/.test(text) || threads < 1 || threads > MOST_THREADS) {
    throw new Refusal(`--threads ${text}: Give a whole number from 1 to ${MOST_THREADS}.`);
  }
  usePool(poolOf(threads));
}

export async function requestFor(file: string, options: RunOptions): Promise<RunRequest> {
  startPool(options);
  const select = parseCase(options.case);
  const name = basename(file).replace(/(\.reperr)?\.jsonc?$/, '');
  return { text: await readText(file), name, folder: dirname(resolve(file)), select };
}

export async function runFile(file: string, options: RunOptions) {
  const request = await requestFor(file, options);
  const reply = accepted(file, await withProgressBar((progress) => runExperiment(request, progress)));
  const unmet = unmetCase(reply.result, request.select);
  if (unmet) throw new Refusal(unmet);
  return { ...reply, request };
}
