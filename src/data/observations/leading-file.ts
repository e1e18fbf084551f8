import type { DataFile } from '../data-file';
import { FORMATS } from './formats';

/**
 * The file that speaks for all that a pattern found: the first that can be read by itself. Where there is none, its
 * format's refusal is thrown.
 */
export async function leadingFile(files: DataFile[]): Promise<DataFile> {
  const readers = await Promise.all(FORMATS.map(async (format) => (await format.load()).default));
  return readers.reduce((left, reader) => reader.leaders?.(left) ?? left, files)[0];
}
