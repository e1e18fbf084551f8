/** Under `ulimit -v`, the command starts itself again with the settings that Node reads only as it starts. */
import { once } from 'node:events';
import { addressLimit, hasGuards, NO_GUARDS } from '../data/address-space';
import { memoryAdvice } from '../data/out-of-memory';
import { Refusal } from './refusal';

const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2', 'SIGALRM', 'SIGXCPU'] as const;
/** How V8 and the C++ library end a process when an allocation of their own fails. */
const OUT_OF_MEMORY = ['SIGABRT', 'SIGTRAP', 'SIGSEGV'];

export const needsRelaunch = (): boolean =>
  addressLimit() < Infinity && hasGuards() && process.allowedNodeEnvironmentFlags.has(NO_GUARDS);

/** The three usual streams, and those that an argument names, as in /dev/fd/3. */
function streams(): (number | 'ignore')[] {
  const named = process.argv.flatMap(
    (argument) => /\/(?:dev|self)\/fd\/(\d{1,3})$/.exec(argument)?.[1] ?? [],
  );
  const kept = [0, 1, 2, ...named.map(Number)];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, fd) => (kept.includes(fd) ? fd : 'ignore'));
}

/** Ends as the command did: with its exit code, or by its signal. */
export async function relaunch(): Promise<void> {
  const { spawn } = await import('node:child_process');
  const child = spawn(process.execPath, [NO_GUARDS, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: streams(),
    // The C library sets aside 64 MB for each arena, and makes one for each of a dozen threads.
    env: { MALLOC_ARENA_MAX: '2', ...process.env },
  });
  const pass = (signal: NodeJS.Signals) => void child.kill(signal);
  for (const signal of PASSED_ON) process.on(signal, pass);
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  for (const each of PASSED_ON) process.off(each, pass);
  if (signal && OUT_OF_MEMORY.includes(signal))
    throw new Refusal(
      `Node ended with ${signal}, most likely because it ran out of memory. ${memoryAdvice()}`,
    );
  // The code stands if this process ignores the signal.
  process.exitCode = code ?? 3;
  if (signal) process.kill(process.pid, signal);
}
