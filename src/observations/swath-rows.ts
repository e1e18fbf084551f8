/** The way from a piece of a swath to its used values, which never become rows. It yields what `openFile` would. */
import { SWATH_SIZES } from '../data/limits';
import { Status, type Label, type Observations } from '../data/observations/observations';
import { withSwath } from '../data/observations/read';
import { cutLocations, type Swath } from '../data/observations/swath';
import { aboutFile, type Warning } from '../data/warning';
import { SpareArrays } from '../numerics/spare-arrays';
import { whileUsed } from '../numerics/while-used';
import { withIncluded } from './adjust';
import { withCommonLongitudes } from './convert';
import { readOptionsOf, type RowContext } from './data-section';
import { fingerprintsOfLocations } from './duplicates';
import type { Filter } from './filter';
import { filterRows, passingLabels } from './filter-rows';
import { keyOf, roleOf, splitRows, type GroupIdentity } from './groups';
import { inventoryOf, type Inventory } from './inventory';
import { joinParts } from './part-warnings';
import { alongLocations, type Window } from './pieces';
import { readingOf } from './reading';
import type { RowSource } from './source';
import { traitsOf } from './traits';

const arrays = whileUsed(() => ({ spare: new SpareArrays(), lasting: new SpareArrays() }));

/** What is the same for all the channels of a location. */
const SHARED = [
  'variable',
  'type',
  'instrument',
  'station',
  'profile',
  'latitude',
  'longitude',
  'time',
  'level',
  'box',
  'circle',
];

/** Whether the locations and the channels can be chosen and grouped each by themselves, with the values left as they are. */
export function isSeparable(
  { data, filter = {}, groupBy = [], duplicates, window }: RowSource,
  { extra = {} }: Observations,
): boolean {
  const roles = [...Object.keys(filter), ...groupBy.map(roleOf)];
  return (
    roles.every((role) => role === 'channel' || SHARED.includes(role) || Object.hasOwn(extra, role)) &&
    !groupBy.includes('level') &&
    duplicates !== 'drop' &&
    [window, data.window, data.period, data.relativeTo].every((each) => each === undefined)
  );
}

/** The locations of one group, or of one for each channel. */
export interface LocationGroup extends GroupIdentity {
  /** Increasing. */
  rows: Int32Array;
}

const ofLocations = (filter: Filter = {}): Filter => ({ ...filter, channel: undefined });

/** @param shared One row for each location. */
export function groupLocations(shared: Observations, { filter, groupBy = [] }: RowSource) {
  const locations = withCommonLongitudes(shared);
  return { locations, groups: splitRows(locations, filterRows(locations, ofLocations(filter)), groupBy) };
}

/** The group of one channel at some locations. */
export function groupOfChannel(
  { labels }: GroupIdentity,
  channel: Label,
  { groupBy = [] }: RowSource,
): GroupIdentity {
  const own = labels.map((each, i) => (groupBy[i] === 'channel' ? { label: channel } : each));
  return { key: keyOf(own.map(({ label }) => label)), labels: own };
}

export interface OpenPiece {
  /** One row for each of the piece's locations. */
  locations: Observations;
  channels: Label[];
  groups: LocationGroup[];
  /** The most locations in a slab. */
  slabLocations: number;
  /** Each has the values of some locations from `first` on, which counts within the piece. */
  slabs(): Generator<{ first: number; count: number; values: Observations }>;
}

export interface PieceRead<Sums> {
  sums: Sums;
  /** Without the groups and the sample of repeats, which need the other pieces. */
  inventory: Inventory;
  /** Two words for each location, from its place, its time and its values. Absent if the file does not tell them apart. */
  prints?: Int32Array;
}

const DIGESTED = 64;

/** Adds up so many of each location's values, spread over its channels, to tell them from those of another. */
function addDigests(digests: Float64Array, first: number, width: number, values: Float64Array): void {
  const step = Math.ceil(width / DIGESTED);
  for (let start = 0, location = first; start < values.length; start += width, location++) {
    let total = 0;
    for (let at = start; at < start + width; at += step) total += values[at] || 0;
    digests[location] = total;
  }
}

function readPiece<Sums>(
  swath: Swath,
  name: string,
  source: RowSource,
  piece: Window,
  progress: RowContext['progress'],
  sum: (piece: OpenPiece) => Sums,
): PieceRead<Sums> {
  const { locations, groups } = groupLocations(cutLocations(swath.shared(), piece), source);
  const channels = piece.columns.map((column) => swath.channels[column]);
  const digests = new Float64Array(piece.count);
  const warnings: Warning[][] = [];
  let typical: Observations | undefined;
  const windows = alongLocations(
    piece,
    Math.max(SWATH_SIZES.slabLocations, Math.ceil(SWATH_SIZES.slab / channels.length)),
  );
  function* slabs() {
    const series = { whole: piece, ...arrays() };
    series.lasting.reclaim();
    for (const [k, window] of windows.entries()) {
      progress(k / windows.length);
      const slab = swath.read(window, series);
      const [values, first] = [withIncluded(slab.values, source.data), window.first - piece.first];
      // Only a slab with used rows shows which of a file's departures are taken.
      if (!typical && (slab.values.status.includes(Status.used) || k === windows.length - 1))
        typical = slab.firstRow();
      warnings.push(aboutFile(name, values.warnings));
      addDigests(digests, first, channels.length, values.numbers.observation ?? values.numbers.omb);
      yield { first, count: window.count, values };
    }
  }
  const sums = sum({ locations, channels, groups, slabLocations: windows[0].count, slabs });
  const facts = {
    ...(typical ?? locations),
    warnings: [...locations.warnings, ...joinParts(warnings)],
  };
  const traits = traitsOf(name, swath.shared(), false);
  const found = { traits, reading: readingOf(facts), sketch: new Float64Array(0), groups: [] };
  const inventory = inventoryOf(facts, found, source.filter);
  return { sums, inventory, prints: fingerprintsOfLocations(locations, digests, channels[0]) };
}

/** @param sum It must take every slab. */
export async function openPiece<Sums>(
  source: RowSource,
  index: number,
  piece: Window,
  context: RowContext,
  sum: (piece: OpenPiece) => Sums,
): Promise<PieceRead<Sums>> {
  const file = (await context.access.find(source.data.files))[index];
  return withSwath(file, readOptionsOf(source.data), context.access, (swath) =>
    readPiece(swath, file.name, source, piece, context.progress, sum),
  );
}

/** False if the filter names channels, and the file has none of them. */
export const keepsAChannel = (channels: Label[], { channel }: Filter = {}) =>
  channel === undefined || passingLabels(channel, channels).length > 0;
