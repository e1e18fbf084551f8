/** DART's observation sequences, as text or as Fortran records. */
import { noProgress, type Progress } from '../../../numerics/progress';
import { isGzipped, lendChunks, readHead } from '../../bytes';
import { DataError, type DataFile } from '../../data-file';
import { requireRoom } from '../../limits';
import type { ReadOptions } from '../observations';
import type { Reader } from '../reader';
import { BinaryParser } from './binary';
import { findCopies } from './copies';
import { framingOf } from './records';
import { COPY_AGAIN, Entry, type Parser } from './sequence';
import { SequenceColumns } from './sequence-columns';
import { feed, textChunks } from './stream';
import { TextParser } from './text';

const LEAST_RECORD_BYTES = 32;
const BEST_DEFLATION = 1032;
const MEND_COUNT = 'Copy the file again or, if it was edited, correct num_obs.';

async function openSequence(file: DataFile, progress: Progress) {
  const head = await readHead(file);
  const framing = framingOf(head);
  return framing
    ? { parser: new BinaryParser(file.name, framing), chunks: lendChunks(file, progress) }
    : { parser: new TextParser(file.name), chunks: textChunks(file, head, progress) };
}

/** The most observations that the file could hold, so that a wrong header cannot claim the memory. */
async function roomIn(file: DataFile): Promise<number> {
  return Math.ceil((file.size * ((await isGzipped(file)) ? BEST_DEFLATION : 1)) / LEAST_RECORD_BYTES);
}

function startColumns(file: DataFile, parser: Parser, room: number, options: ReadOptions): SequenceColumns {
  const header = parser.header();
  requireRoom(Math.min(header.count, room), file.name, 'Split the file with obs_sequence_tool');
  const copies = findCopies(header, options, file.name);
  return new SequenceColumns(header, copies, Math.min(header.count, room), options, file.name);
}

function readRows(parser: Parser, columns: SequenceColumns): SequenceColumns {
  const { types, count } = columns.header;
  const entry = new Entry(columns.header);
  const refuse = (cause: string, fix = COPY_AGAIN) => new DataError(parser.place(), cause, fix);
  while (parser.next(columns.copies.wanted, entry)) {
    if (columns.count === count)
      throw refuse(`The header announces ${count} observations, but there are more.`, MEND_COUNT);
    if (columns.count === columns.capacity)
      throw refuse('The file grew while it was read.', 'Wait for filter to finish.');
    const type = entry.type < 0 ? 'identity' : types.get(entry.type);
    if (type === undefined) {
      throw refuse(`Type ${entry.type} is not defined in the header.`, 'Add it to obs_type_definitions.');
    }
    if (entry.geometry !== (columns.places.geometry ?? entry.geometry))
      throw refuse('The kind of location changes.');
    columns.push(entry, type);
  }
  if (columns.count < count) {
    throw refuse(
      `The header announces ${count} observations, but the file ends after ${columns.count}.`,
      MEND_COUNT,
    );
  }
  return columns;
}

export default {
  async read(file, options, { progress }) {
    const { parser, chunks } = await openSequence(file, progress);
    const room = await roomIn(file);
    let columns: SequenceColumns | undefined;
    const all = await feed(chunks, parser, () =>
      readRows(parser, (columns ??= startColumns(file, parser, room, options))),
    );
    return all.finish(parser.format, parser.warnings);
  },

  async describe(file, options) {
    const { parser, chunks } = await openSequence(file, noProgress);
    await feed(chunks, parser, () => startColumns(file, parser, 0, options));
    return { format: parser.format, columns: [], mapped: {}, guessed: {} };
  },
} satisfies Reader;
