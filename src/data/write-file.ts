import { randomUUID } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DataError } from './data-file';
import { describeSystemError } from './system-error';

/** The file is either whole or as it was: the content goes to a neighbour, which then takes its name. */
async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const temporary = join(dirname(path), `.${basename(path).slice(0, 100)}.${randomUUID()}.tmp`);
  const file = await open(temporary, 'wx');
  try {
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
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
    // Renaming would replace a device such as /dev/stdout, rather than write to it.
    const status = await stat(path).catch(() => undefined);
    await (status && !status.isFile()
      ? writeFile(path, content)
      : writeAtomically(status ? await realpath(path) : path, content));
  } catch (error) {
    throw new DataError(
      path,
      `The file cannot be written: ${describeSystemError(error)}.`,
      'Choose another place.',
    );
  }
}
