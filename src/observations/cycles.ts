/** The one rule by which rows make cycles, and have places. A cycle is the rows of one analysis. */
import { HOUR } from '../data/durations';
import type { Label, NumberRole, Observations } from '../data/observations/observations';
import { mean } from '../numerics/vectors';
import type { Positions } from '../science/spatial/geometry';
import { mostOverlapping, type FileCycle } from './conventions';
import { rowsByCode } from './indices';
import { joinRows, labelsOfNumbers, numbersOf, pickRows, rowsWith, withColumns, type Rows } from './rows';
import { SelectionError } from './selection-error';
import { periodOf, type Period } from './traits';

export interface Cycle {
  /** It tells the cycles apart, and orders them: the time, or else the place of the cycle's first file. */
  number: number;
  /** In the unit of `Observations.times`: the cycle's own, or else the middle of its period. NaN without either. */
  time: number;
  /** The data state `time`. */
  stated: boolean;
  /** Of its rows' own times. */
  period?: Period;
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

/**
 * Each row's cycle, as a time, if the rows have their own. Otherwise the whole file lies in one cycle.
 * @param window In hours: times that round to the same multiple of this are one cycle.
 * @param path The field that gives the window.
 */
export function cycleTimes(
  { cycle, numbers, times, analysisTime }: Observations,
  window?: number,
  path = 'data.window',
): Float64Array | undefined {
  if (window === undefined || !numbers.time) {
    if (analysisTime !== undefined) return typeof analysisTime === 'number' ? undefined : analysisTime;
    return cycle === 'time' ? numbers.time : undefined;
  }
  if (times === 'dates')
    return numbers.time.map((time) => Math.round(time / (window * HOUR)) * window * HOUR);
  throw new SelectionError(path, 'The times in the data are numbers, not dates.', 'Remove "window".');
}

/**
 * Adds the columns that tell a row's cycle. A row that needs a time and has none is in no cycle.
 * @param whole The cycle of the rows' file, if it lies in one; otherwise they have the column `cycleTime`.
 */
export function withCycles(rows: Rows, whole?: FileCycle): Rows {
  const times = () => numbersOf(rows, 'cycleTime');
  if (!whole) return withColumns(rows, { cycleNumber: times }, { cycle: () => labelsOfNumbers(times()) });
  const all =
    (value = NaN) =>
    () =>
      new Float64Array(rows.count).fill(value);
  // As text, a file's place cannot be taken for a time in another file.
  const cycle = () => ({ codes: new Int32Array(rows.count), names: [`file ${whole.first}`] });
  return withColumns(rows, { cycleNumber: all(whole.first), cycleTime: all(whole.time) }, { cycle });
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
  return [...members.values()].map((pieces) => {
    const rows = joinRows(pieces);
    const [[number], [own]] = [numbersOf(pieces[0], 'cycleNumber'), numbersOf(pieces[0], 'cycleTime')];
    const [stated, period] = [!Number.isNaN(own), periodOf(rows.numbers('time'))];
    const time = stated || !period ? own : (period[0] + period[1]) / 2;
    return { number, time, stated, period, places: placesOf(rows), unit, rows };
  });
}

export type CycleTime = Pick<Cycle, 'time' | 'stated' | 'period'>;

/**
 * For each cycle, the place of the one among `others` that is of the same analysis, or −1. Two stated times must
 * be equal. Otherwise the periods must mostly overlap, a stated time standing for its cycle's period.
 */
export function pairCycles(cycles: CycleTime[], others: CycleTime[]): number[] {
  const reachOf = ({ stated, time, period }: CycleTime): Period | undefined =>
    stated ? [time, time] : period;
  const all = others.map((each, index) => ({ index, stated: each.stated, period: reachOf(each) }));
  const byTime = new Map(others.flatMap(({ stated, time }, index) => (stated ? [[time, index]] : [])));
  const unstated = all.filter(({ stated }) => !stated);
  const withPeriods = others.map(({ period }, index) => ({ index, period }));
  return cycles.map((cycle) => {
    const reach = reachOf(cycle);
    if (!reach) return -1;
    if (cycle.stated) return byTime.get(cycle.time) ?? mostOverlapping(reach, unstated)?.index ?? -1;
    // An overpass may miss the analysis time itself, and still lie among the others' rows.
    return (mostOverlapping(reach, all) ?? mostOverlapping(reach, withPeriods))?.index ?? -1;
  });
}
