/** The time and memory of a whole process, start-up included. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { middle } from './timing';

export interface Cost {
  seconds: number;
  /** Peak resident memory of all threads, in units of 10⁶ bytes. */
  megabytes: number;
  /** What the last run printed. */
  output: string;
}

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const REPORTER = fileURLToPath(new URL('report-memory.cjs', import.meta.url));

/** The program must write its peak memory, in bytes, to descriptor 3. */
function costOfOneRun(program: string, args: string[], env: NodeJS.ProcessEnv): Cost {
  const start = performance.now();
  const run = spawnSync(program, args, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    // Node would read and parse these certificates at every start, though nothing here uses a network.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    timeout: 600_000,
  });
  const seconds = (performance.now() - start) / 1000;
  const bytes = Number(run.output?.[3]);
  if (run.status !== 0 || !(bytes > 0)) {
    throw new Error(`${program} ${args.join(' ')} failed: ${run.error?.message ?? run.stderr}`);
  }
  return { seconds, megabytes: bytes / 1e6, output: run.stdout };
}

/** The median time and the greatest peak of some runs. */
export function costOf(program: string, args: string[], runs = 3, env: NodeJS.ProcessEnv = {}): Cost {
  const costs = Array.from({ length: runs }, () => costOfOneRun(program, args, env));
  return {
    seconds: middle(costs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
    output: costs[runs - 1].output,
  };
}

export const costOfNode = (args: string[], runs?: number): Cost =>
  costOf(process.execPath, ['--require', REPORTER, ...args], runs);

export const costOfCli = (args: string[], runs?: number): Cost => costOfNode([CLI, ...args], runs);
