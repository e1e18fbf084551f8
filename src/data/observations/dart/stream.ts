/** Feeds a file to a parser through a window that holds little more than one chunk. */
import type { Progress } from '../../../numerics/progress';
import { lendChunks } from '../../bytes';
import { DataError, type DataFile } from '../../data-file';
import { COPY_AGAIN, OUT_OF_BYTES, type Parser } from './sequence';

/** Far more than the header or a record of any real ensemble. */
const MOST_WINDOW_BYTES = 16e6;

/** Bytes with UTF-8's line feeds and no byte-order mark. Plain files pass through untouched. */
function normaliser(head: Buffer): (chunk: Buffer) => Buffer {
  const marked = head[0] >= 0xef;
  const wide = head.subarray(0, 4).includes(0);
  const onlyReturns = head.includes('\r') && !head.includes('\n');
  if (!marked && !wide && !onlyReturns) return (chunk) => chunk;
  const bigEndian = head[0] === 0xfe || head[0] === 0;
  const decoder = new TextDecoder(wide ? (bigEndian ? 'utf-16be' : 'utf-16le') : 'utf-8');
  return (chunk) => {
    const text = decoder.decode(chunk, { stream: true });
    return Buffer.from(onlyReturns ? text.replaceAll('\r', '\n') : text);
  };
}

export async function* textChunks(file: DataFile, head: Buffer, progress: Progress): AsyncGenerator<Buffer> {
  const normalise = normaliser(head);
  for await (const chunk of lendChunks(file, progress)) yield normalise(chunk);
}

/** Calls `parse` on each window until it returns. It resumes from what the parser has consumed. */
export async function feed<Result extends object>(
  chunks: AsyncIterable<Buffer>,
  parser: Parser,
  parse: () => Result,
): Promise<Result> {
  let window = Buffer.alloc(0);
  let length = 0;
  const attempt = (last: boolean) => {
    parser.open(window.subarray(0, length), last);
    try {
      return parse();
    } catch (error) {
      if (error !== OUT_OF_BYTES) throw error;
      return undefined;
    }
  };
  for await (const chunk of chunks) {
    const needed = length + chunk.length;
    if (needed > window.length) window = Buffer.concat([window.subarray(0, length)], 2 * needed);
    length += chunk.copy(window, length);
    const early = attempt(false);
    if (early) return early;
    window.copyWithin(0, parser.consumed, length);
    length -= parser.consumed;
    if (length > MOST_WINDOW_BYTES) {
      const cause = `A record runs on for over ${MOST_WINDOW_BYTES / 1e6} MB, so the file is corrupt.`;
      throw new DataError(parser.place(), cause, COPY_AGAIN);
    }
  }
  const result = attempt(true);
  if (result) return result;
  const cause = 'The file ends in the middle of its header or of an observation: it is cut short or corrupt.';
  throw new DataError(parser.place(), cause, `Wait for filter to finish, if it is running. ${COPY_AGAIN}`);
}
