import * as vscode from 'vscode';
import type { RunRequest } from '../engine/request';
import { WorkerClient } from '../worker/client';
import type { Replies, Duty } from '../worker/protocol';
import type { Call } from '../worker/services';
import { numberSetting } from './settings';

const THREAD_SETTINGS = ['reperr.memoryLimit', 'reperr.threads'];
const MEMORY_MB = { usual: 2048, least: 64 };

/** An inspection reports no progress and is over in a moment, so a superseded one is left to finish. */
const GRACE_MS: Record<Duty, number> = { run: 200, inspect: 2000, ask: 1000 };

const memoryLimit = () => Math.round(numberSetting('memoryLimit', MEMORY_MB.usual, MEMORY_MB.least));
const threads = () => Math.round(numberSetting('threads', 0, 0));

/** Inspection has its own thread, so that squiggles never wait for a run. None starts until it is used. */
export function createWorkers(context: vscode.ExtensionContext) {
  const script = context.asAbsolutePath('dist/worker.js');
  const create = <T extends Duty, Request = RunRequest>(duty: T) =>
    new WorkerClient<Replies[T], Request>({ script, duty, memoryLimit, threads, grace: GRACE_MS[duty] });
  const run = create<'run', RunRequest | Call>('run');
  const inspect = create('inspect');
  const ask = create<'ask', Call>('ask');
  const review = create<'ask', Call>('ask');
  context.subscriptions.push(
    review,
    ask,
    run,
    inspect,
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (THREAD_SETTINGS.some((name) => event.affectsConfiguration(name))) run.restart();
    }),
  );
  return { run, inspect, ask, review };
}
