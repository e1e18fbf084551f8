/** The one rule by which rows make cycles, and have places. A cycle is the rows of one analysis. */
import { HOUR } from '../data/durations';
import type { Label, NumberRole, Observations } from '../data/observations/observations';
import { mean } from '../numerics/vectors';
import type { Positions } from '../science/spatial/geometry';
import { rowsByCode } from './indices';
import { joinRows, labelsOfNumbers, numbersOf, pickRows, rowsWith, withColumns, type Rows } from './rows';
import { SelectionError } from './selection-error';

export interface Cycle {
  /** It tells the cycles apart, and orders them: the time, or else the place of the cycle's file. */
  number: number;
  /** In the unit of `Observations.times`: the cycle's own, or else the mean of its rows'. NaN if they have none. */
  time: number;
  /** NaN where a row has none. */
  places: RowPlaces;
  /** Of the departures. */
  unit?: string;
  rows: Rows;
}

export type RowPlaces = Positions & { x: Float64Array; y: Float64Array };

/** Latitude and longitude if the rows have both; failing that, x and y if they have either. */
export function placeRoles(has: (role: NumberRole) => unknown): ['longitude', 'latitude'] | ['x', 'y'] {
  const planar = !(has('latitude') && has('longitude')) && [has('x'), has('y')].some(Boolean);
  return planar ? ['x', 'y'] : ['longitude', 'latitude'];
}

export function placesOf(rows: Rows): RowPlaces {
  const [x, y] = placeRoles(rows.numbers);
  return { geographic: x === 'longitude', x: numbersOf(rows, x), y: numbersOf(rows, y) };
}

/** Whether each row's own time says which cycle it is in. Otherwise the whole file is in one. */
export function isTimed({ cycle, numbers, times }: Observations, window?: number): boolean {
  if (!numbers.time) return false;
  if (window === undefined) return cycle === 'time';
  if (times === 'dates') return true;
  throw new SelectionError('window', 'The times in the data are numbers, not dates.', 'Remove "window".');
}

/**
 * Adds the columns `cycleNumber` and `cycle`. A row that needs a time and has none is in no cycle.
 * @param window In hours: times that round to the same multiple of this are one cycle.
 */
export function withCycles(rows: Rows, file: { index: number; timed: boolean }, window?: number): Rows {
  const cycleNumber = () => {
    if (!file.timed) return new Float64Array(rows.count).fill(file.index);
    const times = numbersOf(rows, 'time');
    if (window === undefined) return times;
    return times.map((time) => Math.round(time / (window * HOUR)) * window * HOUR);
  };
  // As text, a file's place cannot be taken for a time in another file.
  const cycle = () =>
    file.timed
      ? labelsOfNumbers(cycleNumber())
      : { codes: new Int32Array(rows.count), names: [`file ${file.index}`] };
  return withColumns(rows, { cycleNumber }, { cycle });
}

export function meanTime(rows: Rows): number {
  const times = rowsWith(rows, 'time').numbers('time') ?? [];
  return times.length > 0 ? mean(times) : NaN;
}

/** The cycles of some rows, in the order in which they first occur. The rows must hold each cycle whole. */
export function cyclesOf(blocks: Rows[], unit?: string): Cycle[] {
  const members = new Map<Label, Rows[]>();
  for (const rows of blocks) {
    const { codes, names } = rows.labels('cycle') ?? { codes: new Int32Array(0), names: [] };
    rowsByCode(codes, names.length).forEach((indices, code) => {
      if (indices.length === 0) return;
      const pieces = members.get(names[code]) ?? [];
      members.set(names[code], pieces);
      pieces.push(pickRows(rows, indices));
    });
  }
  return [...members].map(([label, pieces]) => {
    const rows = joinRows(pieces);
    const [number] = numbersOf(pieces[0], 'cycleNumber');
    return {
      number,
      time: typeof label === 'number' ? label : meanTime(rows),
      places: placesOf(rows),
      unit,
      rows,
    };
  });
}
