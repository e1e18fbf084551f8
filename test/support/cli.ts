import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** Runs the built command line in a folder. */
export function reperr(cwd, ...args) {
  const cli = resolve(import.meta.dirname, '../../dist/cli.js');
  return spawnSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
}
