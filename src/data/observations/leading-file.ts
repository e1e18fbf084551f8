import type { DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import { FORMATS } from './formats';

/**
 * The file that speaks for all that a pattern found: the first that can be read by itself. For GSI's analyses alone it
 * is the background's file beside the first, which is not among those given. Where there is none, the format's refusal
 * is thrown.
 */
export async function leadingFile(files: DataFile[], access: FileAccess): Promise<DataFile> {
  const { firstLoopBeside } = await import('./netcdf/gsi');
  const first = await firstLoopBeside(files, access);
  if (first) return first;
  const readers = await Promise.all(FORMATS.map(async (format) => (await format.load()).default));
  return readers.reduce((left, reader) => reader.leaders?.(left) ?? left, files)[0];
}
