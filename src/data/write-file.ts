import { chmod, readlink, realpath, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { DataError } from './data-file';
import { describeSystemError } from './system-error';

// Unless another listens, signal-exit ends the process at a limit on file size, where Node gives an error.
process.on('SIGXFSZ', () => undefined);

/** In bytes. A longer name leaves no room for its neighbour's suffix, so that file is written in place. */
const LONGEST_NAME = 244;
const MOST_LINKS = 40;

/** Where a path leads, even by a link to a file that is not there yet. */
async function followLinks(path: string): Promise<string> {
  for (let links = 0; links < MOST_LINKS; links++) {
    const target = await readlink(path).catch(() => undefined);
    if (target === undefined) return path;
    path = resolve(await realpath(dirname(path)), target);
  }
  return realpath(path);
}

/** The file is either whole or as it was: the content goes to a neighbour, which then takes its name. */
async function writeAtomically(path: string, content: string | Uint8Array, mode?: number): Promise<void> {
  const { default: writeFileAtomic } = await import('write-file-atomic');
  // The library's own write takes a short count for success, so a full disk would cut the file in silence.
  const fill = async (neighbour: string) => {
    // The neighbour of a read-only file is read-only too. The library restores the mode afterwards.
    if (mode !== undefined && !(mode & 0o200)) await chmod(neighbour, mode | 0o200);
    await writeFile(neighbour, content, { flag: 'r+' });
  };
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- It is awaited, though its type does not say so.
  await writeFileAtomic(path, '', { tmpfileCreated: fill });
}

/** Whether two paths lead to one file, through links or another spelling too. */
async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all(
    [a, b].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** Writes a file whole or not at all, and never over one of the files that it was made from. */
export async function writeOutput(
  path: string,
  content: string | Uint8Array,
  inputs: string[],
): Promise<void> {
  for (const input of inputs) {
    if (await isSameFile(path, input))
      throw new DataError(path, 'This is an input.', 'Give the output another name.');
  }
  try {
    const status = await stat(path).catch(() => undefined);
    // Renaming would replace a device such as /dev/stdout, rather than write to it.
    if (status && !status.isFile()) return await writeFile(path, content);
    const target = await followLinks(path);
    await (Buffer.byteLength(basename(target)) > LONGEST_NAME
      ? writeFile(target, content)
      : writeAtomically(target, content, status?.mode));
  } catch (error) {
    throw new DataError(
      path,
      `The file cannot be written: ${describeSystemError(error)}.`,
      'Choose another place.',
    );
  }
}
