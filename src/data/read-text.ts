/** Reads an experiment or a saved result whole. */
import { readFile, stat } from 'node:fs/promises';
import { DataError } from './data-file';
import { describeSystemError } from './system-error';

const MOST_BYTES = 500_000_000;

/** As an editor would: UTF-16 by its mark, else UTF-8, else the Western Windows code page. */
function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

export async function readText(file: string): Promise<string> {
  try {
    const status = await stat(file);
    if (status.size > MOST_BYTES) throw new Error(`it is past the limit of ${MOST_BYTES / 1e6} MB`);
    if (status.isCharacterDevice()) throw new Error('it is a device');
    return decode(await readFile(file));
  } catch (error) {
    throw new DataError(
      `${file}:1:1`,
      `The file cannot be read: ${describeSystemError(error)}.`,
      'Check its path.',
    );
  }
}
