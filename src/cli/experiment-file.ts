/** What the commands that take an experiment share. */
import { basename, dirname, resolve } from 'node:path';
import { dataCache } from '../data/cache';
import { readText } from '../data/read-text';
import { usePool } from '../engine/parallel';
import type { Reply, RunRequest } from '../engine/request';
import { workCache } from '../engine/reuse';
import { runExperiment } from '../engine/run';
import { poolOf } from '../worker/pool';
import { MOST_THREADS, usualThreads } from '../worker/pool/threads';
import { runWished, selectionFor } from './choose-case';
import { withProgressBar } from './progress-bar';
import { Refusal, refuseProblems, tellNotices } from './refusal';

// No edit follows a run here: the caches only serve a run's later passes and sweep points.
dataCache.budget = 24e6;
workCache.budget = 8e6;

export interface RunOptions {
  /** Each is NAME=VALUE, or a case's name. */
  case?: string[];
  threads?: string;
}

export function accepted<Answer>(file: string, reply: Reply<Answer>) {
  if (!reply.ok) throw refuseProblems(file, reply.problems);
  return { ...reply, inputs: [file, ...(reply.sources?.files ?? []).map(({ path }) => path)] };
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
  const text = await readText(file);
  const name = basename(file).replace(/(\.reperr)?\.jsonc?$/, '');
  return { text, name, folder: dirname(resolve(file)), select: await selectionFor(text, options.case) };
}

export async function runFile(file: string, options: RunOptions) {
  const guessed = await requestFor(file, options);
  const reply = await runWished(guessed.select ?? {}, options.case, async (select) => {
    const request = { ...guessed, select };
    return {
      ...accepted(file, await withProgressBar((progress) => runExperiment(request, progress))),
      request,
    };
  });
  tellNotices(file, reply.notices);
  return reply;
}
