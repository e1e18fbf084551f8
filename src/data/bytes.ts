/** A file's bytes as a stream, unpacked if it is gzipped. */
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { noProgress, type Progress } from '../numerics/progress';
import { DataError, type DataFile } from './data-file';
import { DATA_LIMITS } from './limits';
import { describeSystemError } from './system-error';

const CHUNK_BYTES = 1 << 18;
const LENT_BYTES = 1 << 20;
const HEAD_BYTES = 4096;
/** The most that deflate can compress. */
const GREATEST_RATIO = 1032;

function unreadable(file: DataFile, error: unknown): DataError {
  return (error as NodeJS.ErrnoException).code?.startsWith('Z_')
    ? new DataError(file.name, 'The gzipped file is cut short or corrupt.', 'Copy or compress it again.')
    : new DataError(file.name, `The file cannot be read: ${describeSystemError(error)}.`, 'Check the file.');
}

async function rawBytes(file: DataFile, start = 0): Promise<Buffer> {
  try {
    const handle = await open(file.path);
    const reading = handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, start);
    const { buffer, bytesRead } = await reading.finally(() => handle.close());
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    throw unreadable(file, error);
  }
}

const hasGzipMark = (head: Buffer) => head[0] === 0x1f && head[1] === 0x8b;

export async function isGzipped(file: DataFile): Promise<boolean> {
  return hasGzipMark(await rawBytes(file));
}

function tooLarge(file: DataFile, or = ''): DataError {
  const cause = `The file unpacks past the limit of ${DATA_LIMITS.unpackedBytes / 1e9} GB${or}.`;
  return new DataError(file.name, cause, 'Split it, or unpack it first.');
}

/** A gzipped file ends with its unpacked size modulo 2³², which may spare unpacking it. */
async function checkTrailer(file: DataFile): Promise<void> {
  if (file.size * GREATEST_RATIO <= DATA_LIMITS.unpackedBytes) return;
  const trailer = await rawBytes(file, file.size - 4);
  if (trailer.length === 4 && trailer.readUInt32LE() > DATA_LIMITS.unpackedBytes)
    throw tooLarge(file, ', or is cut short');
}

export async function* readChunks(file: DataFile, progress: Progress = noProgress): AsyncGenerator<Buffer> {
  const gzipped = await isGzipped(file);
  if (gzipped) await checkTrailer(file);
  const unpacker = gzipped && (await import('node:zlib')).createGunzip({ chunkSize: CHUNK_BYTES });
  const source = createReadStream(file.path, { highWaterMark: CHUNK_BYTES });
  // An error reaches the loop below through the last stream.
  const stream: Readable = unpacker ? pipeline(source, unpacker, () => undefined) : source;
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  try {
    for (let total = 0; ;) {
      const next = await chunks.next().catch((error: unknown) => Promise.reject(unreadable(file, error)));
      if (next.done) return;
      total += next.value.length;
      if (gzipped && total > DATA_LIMITS.unpackedBytes) throw tooLarge(file);
      progress(source.bytesRead / Math.max(1, file.size));
      yield next.value;
    }
  } finally {
    stream.destroy();
    source.destroy();
  }
}

/**
 * The same, but a chunk lasts only until the next is asked for. Two buffers take turns, one being filled while the
 * other is used, which spares the collector a buffer for every chunk.
 */
export async function* lendChunks(file: DataFile, progress: Progress = noProgress): AsyncGenerator<Buffer> {
  if (await isGzipped(file)) {
    yield* readChunks(file, progress);
    return;
  }
  const refuse = (error: unknown) => Promise.reject(unreadable(file, error));
  const handle = await open(file.path).catch(refuse);
  const buffers = [0, 1].map(() => Buffer.allocUnsafe(Math.min(LENT_BYTES, file.size + HEAD_BYTES)));
  const fill = (turn: number) => {
    const reading = handle.read(buffers[turn % 2], 0, buffers[0].length, null);
    // It may fail while nobody waits for it.
    reading.catch(() => undefined);
    return reading;
  };
  try {
    for (let turn = 1, total = 0, ahead = fill(0); ; turn++) {
      const { buffer, bytesRead } = await ahead.catch(refuse);
      if (bytesRead === 0) return;
      ahead = fill(turn);
      progress((total += bytesRead) / Math.max(1, file.size));
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

/** The first few thousand bytes, after unpacking: enough to tell the format. */
export async function readHead(file: DataFile): Promise<Buffer> {
  const head = await rawBytes(file);
  if (!hasGzipMark(head)) return head;
  for await (const chunk of readChunks(file)) return chunk.subarray(0, HEAD_BYTES);
  return Buffer.alloc(0);
}
