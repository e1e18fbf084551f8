/** The part of a grid that an experiment takes. */
import { indices } from '../../numerics/vectors';
import { columnsRound, turn, valueAt, type Coordinate, type Frame } from './coordinates';
import type { Placement } from './grid';
import { checkColumns, extentOf, refusal, shown, type GridRequest, type Region } from './request';

export interface Window {
  /** The file's rows and columns, in the order taken. Columns may jump at the seam, and rows in a part of a window. */
  rows: number[];
  columns: number[];
  placement: Placement;
  /** For each row, the stretches that lie outside the box or have no place: the start of each, and then its end. */
  outside: number[][];
  /** So many of the file's rows are compressed together. */
  packedRows?: number;
}

/** All that reading needs of a window. It is plain data. */
export type Cutout = Omit<Window, 'placement'>;

/** Some of a window's rows, by their places in it. */
export const rowsOf = (window: Cutout, rows: number[]): Cutout => ({
  columns: window.columns,
  packedRows: window.packedRows,
  rows: rows.map((row) => window.rows[row]),
  outside: rows.map((row) => window.outside[row]),
});

/** x is stored for each column, and y for each row. */
const isSeparable = ({ x, y }: Frame) => x.rowStride === 0 && y.columnStride === 0;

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

function stretchesOutside(columns: number[], inside: (column: number) => boolean): number[] {
  const edges: number[] = [];
  for (let i = 0; i < columns.length; i++) if (inside(columns[i]) === (edges.length % 2 === 1)) edges.push(i);
  return edges.length % 2 === 1 ? [...edges, columns.length] : edges;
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
  const rowInside = (row: number) => inY(valueAt(frame.y, row, 0));
  const gapsIn = (some: number[]) => {
    if (!isSeparable(frame)) return (row: number) => stretchesOutside(some, (column) => inside(row, column));
    const usual = stretchesOutside(some, (column) => inX(valueAt(frame.x, 0, column)));
    return (row: number) => (rowInside(row) ? usual : [0, some.length]);
  };
  if (!region[across] && !region[up]) return { rows, columns, gapsIn };
  const [rowsIn, columnsIn] = [new Set<number>(), new Set<number>()];
  for (const row of rows) {
    // The rows of such a grid that have any point inside have the same ones.
    if (isSeparable(frame) && rowsIn.size > 0) {
      if (rowInside(row)) rowsIn.add(row);
      continue;
    }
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
    gapsIn,
  };
}

/** Longitudes run on past the seam, as in 358, 359, 360, 361, and start within 180° of the box. */
function unwrap(x: Float64Array, west = x[0]): void {
  for (let i = 0; i < x.length; i++) {
    const before = i === 0 ? west : x[i - 1];
    if (Math.abs(x[i] - before) > 180) x[i] = before + turn(x[i] - before);
  }
}

function place(frame: Frame, rows: number[], columns: number[], west?: number) {
  const at = (coordinate: Coordinate) => (row: number, column: number) =>
    valueAt(coordinate, rows[row], columns[column]);
  const [x, y] = [at(frame.x), at(frame.y)];
  const across = Float64Array.from(columns, (_, column) => x(0, column));
  const up = Float64Array.from(rows, (_, row) => y(row, 0));
  const rectilinear = isSeparable(frame)
    ? !across.includes(NaN) && !up.includes(NaN)
    : up.every((own, row) => across.every((along, i) => x(row, i) === along && y(row, i) === own));
  if (!rectilinear) return { x, y, rectilinear };
  if (frame.space === 'sphere') unwrap(across, west);
  return { x: (_: number, column: number) => across[column], y: (row: number) => up[row], rectilinear };
}

export function windowOf(frame: Frame, { region = {}, periodic }: GridRequest): Window {
  checkBox(frame, region);
  const round = columnsRound(frame) ?? (periodic ? frame.columns : undefined);
  const { rows, columns, gapsIn } = cut(frame, region, round);
  checkColumns(columns.length, 'region', 'Take a part of the grid with "region".');
  const placement = {
    space: frame.space,
    ...place(frame, rows, columns, region.longitude?.[0]),
    periodic: periodic ?? columns.length === round,
  };
  return { rows, columns, placement, outside: rows.map(gapsIn(columns)) };
}

/** The least and the greatest of a window's x or y, for a message. */
export function extentIn({ rows, columns, placement }: Window, key: 'x' | 'y'): string {
  const { rectilinear, [key]: at } = placement;
  const height = rectilinear && key === 'x' ? 1 : rows.length;
  const width = rectilinear && key === 'y' ? 1 : columns.length;
  let [low, high] = [Infinity, -Infinity];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const value = at(row, column);
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return `from ${shown(low)} to ${shown(high)}`;
}
