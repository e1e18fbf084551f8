/** Cuts a stream of text into blocks of whole lines. */
import { DataError, type DataFile } from '../data-file';

export const LF = 10;
export const CR = 13;
export const LONGEST_LINE = 4_000_000;

/** Each block ends in a line break, the last too, and none parts a CR from its LF. */
export async function* wholeLines(file: DataFile, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    let end = bytes.length - Number(bytes.at(-1) === CR);
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
    rest = bytes.subarray(end);
    if (rest.length > LONGEST_LINE) {
      const cause = `A line is longer than the limit of ${LONGEST_LINE / 1e6} MB.`;
      throw new DataError(file.name, cause, 'Give a table with one row a line.');
    }
    if (end > 0) yield bytes.subarray(0, end);
  }
  if (rest.length > 0) yield Buffer.concat([rest, Buffer.of(LF)]);
}
