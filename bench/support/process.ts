/** The time and memory of a whole process, start-up included. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { middle } from './timing';

export interface Cost {
  seconds: number;
  /** Peak resident memory of all threads, in units of 10⁶ bytes. */
  megabytes: number;
}

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const REPORTER = new URL('report-memory.mjs', import.meta.url).href;

function costOfOneRun(args: string[]): Cost {
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', REPORTER, ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: 600_000,
  });
  const seconds = (performance.now() - start) / 1000;
  const bytes = Number(run.output?.[3]);
  if (run.status !== 0 || !(bytes > 0)) {
    throw new Error(`node ${args.join(' ')} failed: ${run.error?.message ?? run.stderr}`);
  }
  return { seconds, megabytes: bytes / 1e6 };
}

/** The median time and the greatest peak of some runs of Node. Standard output is dropped. */
export function costOfNode(args: string[], runs = 3): Cost {
  const costs = Array.from({ length: runs }, () => costOfOneRun(args));
  return {
    seconds: middle(costs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
  };
}

export const costOfCli = (args: string[], runs?: number): Cost => costOfNode([CLI, ...args], runs);
