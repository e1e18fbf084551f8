// Finding and running other programs.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { constants as os, setPriority } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), '..', '..');
const WINDOWS = process.platform === 'win32';

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of the first of these programs that is on PATH, if any. */
export function which(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const files = names.flatMap((name) => (WINDOWS ? [`${name}.exe`, `${name}.cmd`] : [name]));
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(isProgram);
}

/**
 * On Windows, npm and code are batch files, which cross-spawn can start. Until it is installed the only program
 * needed is npm, which tells the scripts that it runs where its own is.
 */
async function starter() {
  if (
    existsSync(join(ROOT, 'node_modules/.package-lock.json')) &&
    existsSync(join(ROOT, 'node_modules/cross-spawn'))
  )
    return (await import('cross-spawn')).default;
  const npm = process.env.npm_execpath;
  return (program, args, options) =>
    program === 'npm' && npm?.endsWith('npm-cli.js')
      ? spawn(process.execPath, [npm, ...args], options)
      : spawn(program, args, options);
}

/**
 * Runs a program to its end, and throws if it fails. With `quiet`, only a failure shows its output. With `background`,
 * it yields the processor.
 */
export async function run(program, args, { quiet = false, background = false, ...options } = {}) {
  const stdio = quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit';
  const start = await starter();
  const child = start(program, args, { cwd: ROOT, stdio, ...options });
  if (background && child.pid) setPriority(child.pid, os.priority.PRIORITY_LOW);
  let output = '';
  child.stdout?.on('data', (chunk) => (output += chunk));
  child.stderr?.on('data', (chunk) => (output += chunk));
  const [code, signal] = await once(child, 'close');
  if (code !== 0) {
    throw new Error(`${output}\`${[program, ...args].join(' ')}\` failed (${signal ?? code}).`);
  }
  return output;
}

/** Runs a script's body, and reports a failure as a message rather than a stack. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
