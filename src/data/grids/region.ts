/** The part of a grid that an experiment takes. */
import { indices } from '../../numerics/vectors';
import { columnsRound, turn, valueAt, type Coordinate, type Frame } from './coordinates';
import type { Placement } from './grid';
import { checkPoints, extentOf, refusal, type GridRequest, type Region } from './request';

export interface Window {
  /** The file's rows and columns, in the order taken. Only columns may jump, at the seam. */
  rows: number[];
  columns: number[];
  placement: Placement;
  /** The points of the window that lie outside the box, or have no place. */
  outside: number[];
}

const BOX = { sphere: ['longitude', 'latitude'], plane: ['x', 'y'], index: [] } as const;

/** A point that rounding has moved just past an edge is still inside. */
function within(ends: number[] | undefined, eastwards: boolean): (value: number) => boolean {
  if (!ends) return Number.isFinite;
  const [from, to] = ends;
  const slack = eastwards ? 2e-5 : 2e-7 * Math.max(Math.abs(from), Math.abs(to));
  if (!eastwards)
    return (value) => value >= Math.min(from, to) - slack && value <= Math.max(from, to) + slack;
  const east = (degrees: number) => degrees - 360 * Math.floor(degrees / 360);
  const width = to - from >= 360 ? 360 : east(to - from);
  return (value) => east(value - from + slack) <= width + 2 * slack;
}

function checkBox({ space }: Frame, region: Region): void {
  const allowed: readonly string[] = BOX[space];
  const wrong = [...BOX.sphere, ...BOX.plane].find((key) => region[key] && !allowed.includes(key));
  if (!wrong) return;
  const others = allowed.length > 0 ? `"${allowed.join('" and "')}", or ` : '';
  throw refusal(
    `region.${wrong}`,
    `The grid has no ${wrong} coordinate.`,
    `Use ${others}"rows" and "columns".`,
  );
}

/** `round` columns go once round the globe, if a range may cross the seam. */
function indexRange(region: Region, key: 'rows' | 'columns', length: number, round?: number): number[] {
  const [first, last] = region[key] ?? [0, length - 1];
  if (Math.max(first, last) >= length)
    throw refusal(`region.${key}`, `The grid has ${length} ${key}.`, `Give indices from 0 to ${length - 1}.`);
  if (first <= last) return indices(last - first + 1, first);
  if (round) return [...indices(round - first, first), ...indices(last + 1)];
  throw refusal(`region.${key}`, 'The range is empty.', 'Put the smaller index first.');
}

/** The shortest stretch of `all` that holds those marked; on a ring, it may pass the end. */
function covering(all: number[], marked: Set<number>, ring: boolean): number[] {
  const places = indices(all.length).filter((i) => marked.has(all[i]));
  let [first, last] = [places[0], places[places.length - 1]];
  let widest = first + all.length - last;
  for (let k = 1; ring && k < places.length; k++) {
    const gap = places[k] - places[k - 1];
    if (gap > widest) [widest, first, last] = [gap, places[k], places[k - 1]];
  }
  return first <= last ? all.slice(first, last + 1) : [...all.slice(first), ...all.slice(0, last + 1)];
}

function emptyRegion({ space, x, y }: Frame) {
  const [across, up] = space === 'sphere' ? BOX.sphere : BOX.plane;
  const fix = `The grid's ${across} runs ${extentOf(x.values)}, and its ${up} ${extentOf(y.values)}.`;
  return refusal('region', 'No point of the grid lies in the region.', fix);
}

function cut(frame: Frame, region: Region, round: number | undefined) {
  const [across, up] = frame.space === 'sphere' ? BOX.sphere : BOX.plane;
  const [inX, inY] = [within(region[across], frame.space === 'sphere'), within(region[up], false)];
  const inside = (row: number, column: number) =>
    inX(valueAt(frame.x, row, column)) && inY(valueAt(frame.y, row, column));
  // Index ranges count in the file's own order of dimensions.
  const [down, along] = frame.turned ? (['columns', 'rows'] as const) : (['rows', 'columns'] as const);
  const rows = indexRange(region, down, frame.rows);
  const columns = indexRange(region, along, frame.columns, round);
  if (!region[across] && !region[up]) return { rows, columns, inside };
  const [rowsIn, columnsIn] = [new Set<number>(), new Set<number>()];
  for (const row of rows) {
    for (const column of columns) {
      if (!inside(row, column)) continue;
      rowsIn.add(row);
      columnsIn.add(column);
    }
  }
  if (rowsIn.size === 0) throw emptyRegion(frame);
  const ring = round !== undefined && !region[along];
  return {
    rows: covering(rows, rowsIn, false),
    columns: covering(ring ? columns.slice(0, round) : columns, columnsIn, ring),
    inside,
  };
}

function atEachPoint(coordinate: Coordinate, rows: number[], columns: number[]): Float64Array {
  const values = new Float64Array(rows.length * columns.length);
  let point = 0;
  for (const row of rows) for (const column of columns) values[point++] = valueAt(coordinate, row, column);
  return values;
}

/** Longitudes run on past the seam, as in 358, 359, 360, 361, and start within 180° of the box. */
function unwrap(x: Float64Array, columns: number, west = x[0]): void {
  for (let i = 0; i < x.length; i++) {
    const before = i === 0 ? west : x[i % columns === 0 ? i - columns : i - 1];
    if (Math.abs(x[i] - before) > 180) x[i] = before + turn(x[i] - before);
  }
}

export function windowOf(frame: Frame, { region = {}, periodic }: GridRequest): Window {
  checkBox(frame, region);
  const round = columnsRound(frame) ?? (periodic ? frame.columns : undefined);
  const { rows, columns, inside } = cut(frame, region, round);
  const width = columns.length;
  checkPoints(rows.length * width, 'region', 'Take a part of the grid with "region".');
  const [x, y] = [atEachPoint(frame.x, rows, columns), atEachPoint(frame.y, rows, columns)];
  const rectilinear = x.every((value, i) => value === x[i % width] && y[i] === y[i - (i % width)]);
  if (frame.space === 'sphere' && rectilinear) unwrap(x, width, region.longitude?.[0]);
  const outside: number[] = [];
  for (let i = 0; i < x.length; i++)
    if (!inside(rows[Math.floor(i / width)], columns[i % width])) outside.push(i);
  const placement = { space: frame.space, x, y, rectilinear, periodic: periodic ?? width === round };
  return { rows, columns, placement, outside };
}
