/** The limits on data files of any format. */
import { formatCount, formatNumber } from '../numerics/wording';
import { DataError } from './data-file';
import { memoryGiven } from './memory';

export const DATA_LIMITS = {
  files: 100_000,
  /** A gzipped file may unpack to this many bytes. */
  unpackedBytes: 4_000_000_000,
};

/** In values, for a file of locations and channels. */
export const SWATH_SIZES = {
  /** Up to this many, or in fewer bytes, the file is read whole. */
  whole: 2 ** 20,
  wholeBytes: 2 ** 19,
  /** Read at a time, in so many locations at least. */
  slab: 2 ** 17,
  slabLocations: 48,
  /** The least that a thread takes at a time, as blocks and as rows. */
  piece: 2 ** 23,
  rows: 2 ** 20,
  /** The same for each channel that is a group: its sums cost about as much to start and to merge. */
  lane: 4096,
  /** The most whose pairs in space are sought with all channels in memory. */
  paired: 2 ** 24,
  /** The fewest channels that are read apart from the others, where chunks are narrow. */
  tile: 256,
};

/** The least that a row takes while its file is read and summed. */
const ROW_BYTES = 100;
/** Rows are numbered in 32 bits, and some lists have two entries for each. */
const MOST_NUMBERED = 2 ** 30;

/** For the rows that are in memory together. Only memory limits them. */
export function requireRoom(rows: number, place: string, fix = 'Split the file'): void {
  if (rows * ROW_BYTES <= memoryGiven() && rows <= MOST_NUMBERED) return;
  const gigabytes = (bytes: number) => `${formatNumber(bytes / 1e9, 2)} GB`;
  const given = gigabytes(Math.min(memoryGiven(), MOST_NUMBERED * ROW_BYTES));
  const cause = `Holding ${formatCount(rows, 'row')} takes at least ${gigabytes(rows * ROW_BYTES)} of memory, and the run may use ${given}.`;
  throw new DataError(place, cause, `${fix}, or give the run more memory.`);
}
