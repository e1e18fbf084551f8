/** Turns a text file of any encoding into bytes in which ASCII stands for itself. */
import { isUtf8 } from 'node:buffer';
import type { Progress } from '../../numerics/progress';
import { readChunks } from '../bytes';
import { DataError, type DataFile } from '../data-file';

const SAVE_AS_TEXT = 'Save the table as CSV in UTF-8.';
const SNIFFED_BYTES = 1024;

/** Windows-1252 from 0x80 to 0x9F, which some versions of Node decode as Latin-1. */
const WINDOWS_1252 = '€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ';

const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\x9f]/g;

/** UTF-8, with any byte that is not valid as such read as Windows-1252. */
export function decodeCell(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString('latin1')
    .replace(BEYOND_ASCII, (run) =>
      run.length > 1 ? Buffer.from(run, 'latin1').toString() : WINDOWS_1252[run.charCodeAt(0) - 0x80],
    );
}

/** By the byte-order mark, or by the NUL that UTF-16 puts beside each ASCII character. */
function markedEncoding(head: Buffer): string | undefined {
  const mark = head.toString('hex', 0, 4);
  if (mark.startsWith('efbbbf')) return 'utf-8';
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  const start = head.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < 0.4 * start.length || Math.min(...zeros) > 0.02 * start.length) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Gives UTF-8 for each chunk, and is called without one at the end. */
function transcoder(file: DataFile, encoding: string): (chunk?: Buffer) => Buffer {
  if (encoding === 'utf-32') throw new DataError(`${file.name}:1`, 'The file is in UTF-32.', SAVE_AS_TEXT);
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    const fix = 'Give one such as "utf-8", "windows-1250" or "shift_jis".';
    throw new DataError('', `There is no encoding ${JSON.stringify(encoding)}.`, fix, { field: 'encoding' });
  }
  return (chunk) => {
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new DataError(file.name, `The file is cut short, or is not valid ${encoding}.`, SAVE_AS_TEXT);
    }
  };
}

function refuseBinary(file: DataFile, head: Buffer): void {
  const start = head.subarray(0, SNIFFED_BYTES);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 0.01 * start.length) {
    const fix = 'Give a text table, a DART obs_seq file, or a GSI, IODA or NEMO file.';
    throw new DataError(`${file.name}:1`, 'The file is binary, in no format that is read here.', fix);
  }
}

export async function* readText(file: DataFile, encoding?: string, progress?: Progress) {
  let transcode: ReturnType<typeof transcoder> | undefined;
  let first = true;
  for await (const chunk of readChunks(file, progress)) {
    const marked = first ? markedEncoding(chunk) : undefined;
    const chosen = marked ?? encoding;
    if (first && chosen !== undefined && marked !== 'utf-8') transcode = transcoder(file, chosen);
    if (first && marked === undefined) refuseBinary(file, chunk);
    yield transcode?.(chunk) ?? chunk.subarray(marked === 'utf-8' ? 3 : 0);
    first = false;
  }
  if (transcode) yield transcode();
}
