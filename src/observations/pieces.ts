/** How a large file of locations and channels is cut up. The cuts follow from the file and the filter alone, so no number depends on the threads. */
import type { DataFile } from '../data/data-file';
import type { Observations, ReadOptions } from '../data/observations/observations';
import { readObservations, readWindow, swathShapeOf } from '../data/observations/read';
import type { ReadContext } from '../data/observations/reader';
import { bandRows, type SwathShape, type Window } from '../data/observations/swath';
import { SWATH_SIZES } from '../data/limits';
import { note } from '../data/warning';
import { formatNumber } from '../numerics/wording';
import type { Filter } from './filter';
import { passingLabels } from './filter-rows';

export { swathShapeOf, withSwath } from '../data/observations/read';
export type { Window };

/** All locations, with the channels that the filter keeps. If it keeps none, one is read to show that. */
export function keptWindow({ locations, channels }: SwathShape, filter: Filter = {}): Window {
  const columns =
    filter.channel === undefined ? [...channels.keys()] : passingLabels(filter.channel, channels);
  return { first: 0, count: locations, columns: columns.length > 0 ? columns : [0] };
}

export const valuesIn = ({ count, columns }: Window) => count * columns.length;

/** Runs of so many locations. */
export function alongLocations({ first, count, columns }: Window, each: number): Window[] {
  return Array.from({ length: Math.ceil(count / each) }, (_, k) => ({
    first: first + k * each,
    count: Math.min(each, count - k * each),
    columns,
  }));
}

/** Runs of channels, each with all the locations. */
export function alongChannels(window: Window, values: number): Window[] {
  const each = Math.ceil(values / window.count);
  return Array.from({ length: Math.ceil(window.columns.length / each) }, (_, k) => ({
    ...window,
    columns: window.columns.slice(k * each, (k + 1) * each),
  }));
}

/**
 * Pieces of at least so many values and locations. Their number is a power of two, which threads share evenly, unless
 * they must follow the file's compressed chunks.
 * @param apart The channels need not be read together.
 */
export function piecesOf(
  window: Window,
  { chunk }: SwathShape,
  least: { values: number; locations: number },
  apart: boolean,
): Window[] {
  const tiles = new Map<number, number[]>();
  const width = apart && chunk ? chunk[1] * Math.ceil(SWATH_SIZES.tile / chunk[1]) : Infinity;
  for (const column of window.columns) {
    const tile = Math.floor(column / width);
    if (!tiles.get(tile)?.push(column)) tiles.set(tile, [column]);
  }
  return [...tiles.values()].flatMap((columns) => {
    const fewest = Math.max(least.locations, least.values / columns.length);
    const each = Math.ceil(window.count / 2 ** Math.max(0, Math.floor(Math.log2(window.count / fewest))));
    const tile = { ...window, columns };
    if (!chunk) return alongLocations(tile, each);
    // A large chunk is unpacked once for each band of its rows, whichever thread takes them.
    const band = bandRows(chunk[0], columns[columns.length - 1] - columns[0] + 1);
    const chunks = alongLocations(tile, chunk[0] * Math.ceil(each / chunk[0]));
    return each < chunk[0]
      ? chunks.flatMap((own) => alongLocations(own, band * Math.max(1, Math.round(each / band))))
      : chunks;
  });
}

/** Which rows of a large swath are wanted. Any other file is read whole. */
export interface Wanted {
  /** Channels that it leaves out are not read. */
  filter?: Filter;
  piece?: Window;
  /** Only the first locations, with about so many values. */
  glance?: number;
}

export async function readWanted(
  file: DataFile,
  options: ReadOptions,
  context: ReadContext,
  { filter, piece, glance = Infinity }: Wanted,
): Promise<Observations> {
  const shape = await swathShapeOf(file, options, context.access);
  if (!shape) return readObservations(file, options, context);
  const window = piece ?? keptWindow(shape, filter);
  const count = Math.min(window.count, Math.ceil(glance / window.columns.length));
  const data = await readWindow(file, options, context, { ...window, count }, !piece);
  if (count === window.count) return data;
  const text = `Only the first ${formatNumber(count)} of the ${formatNumber(window.count)} locations were read for this. A run reads them all.`;
  return { ...data, partial: true, warnings: [note('first-locations', text), ...data.warnings] };
}
