import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { DataError, type DataFile } from './data-file';
import { describeSystemError } from './system-error';

export const digest = (content: string | Uint8Array) => createHash('sha256').update(content).digest('hex');

/** The latest known of each path. */
const hashes = new Map<string, { stamp: string; sha256: string }>();

/** The SHA-256 of a file as it is stored, as `sha256sum` gives it. */
export async function hashFile(
  { path, name, stamp }: DataFile,
  tick?: (bytes: number) => void,
): Promise<string> {
  const known = hashes.get(path);
  if (known?.stamp === stamp) return known.sha256;
  const hash = createHash('sha256');
  const stream = createReadStream(path, { highWaterMark: 1 << 20 });
  try {
    for await (const chunk of stream) {
      hash.update(chunk as Buffer);
      tick?.(stream.bytesRead);
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new DataError(name, `The file cannot be read: ${describeSystemError(error)}.`, 'Check the file.');
  }
  const sha256 = hash.digest('hex');
  hashes.set(path, { stamp, sha256 });
  return sha256;
}
