/** Standard output. All that a command prints goes through here, so that none of it is lost in silence. */
import { fdatasyncSync, fstatSync, writeFileSync } from 'node:fs';
import { describeSystemError } from '../data/system-error';
import { Refusal } from './refusal';

const STDOUT = 1;

let failure: unknown;
let pending: Promise<void> | undefined;

function noteFailure(error: unknown): void {
  // A reader such as `head` may leave before the output ends.
  if ((error as NodeJS.ErrnoException | undefined)?.code !== 'EPIPE') failure ??= error;
}

function printToFile(pieces: Iterable<string>): void {
  // Node's own stream writes once, and takes a short count for success. This writes until all is out.
  for (const text of pieces) writeFileSync(STDOUT, text);
  try {
    // A network's disk may tell that it is full only now.
    fdatasyncSync(STDOUT);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** A failure waits for `finishPrinting`, so that the command still writes its other files. */
export function print(text: string): void {
  if (failure) return;
  try {
    if (fstatSync(STDOUT).isFile()) return printToFile([text]);
    if (!pending) process.stdout.on('error', noteFailure);
    pending = new Promise((resolve) => process.stdout.write(text, (error) => resolve(noteFailure(error))));
  } catch (error) {
    noteFailure(error);
  }
}

/** Each piece is made only once the one before has gone out. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  try {
    if (!failure && fstatSync(STDOUT).isFile()) return printToFile(pieces);
  } catch (error) {
    // Making a piece may fail too, and that is no fault of the disk.
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    return noteFailure(error);
  }
  for (const text of pieces) {
    print(text);
    await pending;
  }
}

export const printLine = (text: string): void => print(`${text}\n`);

export async function finishPrinting(): Promise<void> {
  await pending;
  if (!failure) return;
  throw new Refusal(
    `Standard output is cut short: ${describeSystemError(failure)}. Make room, or send it to another place.`,
  );
}
