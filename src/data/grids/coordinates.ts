/** Where the points of a NetCDF variable lie, by sections 4 and 5 of CF and by the usual names. */
import { indices } from '../../numerics/vectors';
import { sizeOf, textAttribute, type Dataset, type Variable } from '../netcdf';
import { packingOf } from '../netcdf/variable';
import { anglesOf, axisOf, degreesIn, dimensionsFor } from './axes';
import type { Placement } from './grid';
import { refusal } from './request';
import { coordinateOf } from './variables';

/** A coordinate, which is stored for each row, for each column or for each point. */
export interface Coordinate {
  values: Float64Array | Float32Array;
  rowStride: number;
  columnStride: number;
}

/** A file's whole horizontal grid. */
export interface Frame {
  space: Placement['space'];
  rows: number;
  columns: number;
  x: Coordinate;
  y: Coordinate;
  /** The variables that place it. */
  source?: string;
  /** They change with time, and those of the first time were taken. */
  moving?: boolean;
  /** The file has the dimension of the columns before that of the rows. */
  turned?: boolean;
}

export const valueAt = ({ values, rowStride, columnStride }: Coordinate, row: number, column: number) =>
  values[row * rowStride + column * columnStride];

/** The same angle, from −180° to 180°. */
export const turn = (degrees: number) => degrees - 360 * Math.round(degrees / 360);

function kilometresIn(variable: Variable): number | undefined {
  const units = textAttribute(variable, 'units') ?? '';
  if (/^(km|kilomet(er|re)s?)$/i.test(units)) return 1;
  return /^(m|met(er|re)s?)$/i.test(units) ? 1e-3 : undefined;
}

/** The same coordinate half a step before each row (side 0) or column (side 1), and after the last. */
function staggered(mass: Coordinate, sides: number[], side: number): Coordinate {
  const [rows, columns] = sides;
  const values = new Float64Array(rows * columns).map((_, point) => {
    const place = [Math.floor(point / columns), point % columns];
    const at = (index: number) =>
      side === 0 ? valueAt(mass, index, place[1]) : valueAt(mass, place[0], index);
    const next = Math.min(Math.max(place[side], 1), sides[side] - 2);
    return at(next - 1) + turn(at(next) - at(next - 1)) * (place[side] - next + 0.5);
  });
  return { values, rowStride: columns, columnStride: 1 };
}

/** The values of a coordinate that are read at once. */
const SLAB = 2 ** 23;
/** A curved grid's coordinates are held whole. */
const MOST_PLACES = 250_000_000;

/** A curved grid has two coordinates for each point, so they stay in single precision where the file has no more. */
function readScaled(source: Variable, count: number[], scale: number): Coordinate['values'] {
  const packing = packingOf(source);
  const single = source.type === 'float32' && scale === 1 && packing.scale === 1 && packing.offset === 0;
  const values = new (single ? Float32Array : Float64Array)(sizeOf(count));
  const along = Math.max(
    0,
    count.findIndex((length) => length > 1),
  );
  const stride = values.length / count[along];
  // Equal shares mostly meet the edges of the file's compressed chunks.
  const depth = Math.ceil(count[along] / Math.ceil(values.length / SLAB));
  for (let first = 0; first < count[along]; first += depth) {
    const start = count.map((_, d) => (d === along ? first : 0));
    const slab = source.read({ start, count: count.with(along, Math.min(depth, count[along] - first)) });
    for (let i = 0; i < slab.length; i++) values[first * stride + i] = slab[i] * scale;
  }
  return values;
}

/** `horizontal` names the dimensions of the rows and of the columns. Any others are read at index 0. */
function readCoordinate(
  source: Variable,
  variable: Variable,
  horizontal: string[],
  scale: number,
): Coordinate {
  const dimensions = dimensionsFor(source, variable);
  const count = dimensions.map((name, d) => (horizontal.includes(name) ? source.shape[d] : 1));
  if (sizeOf(count) > MOST_PLACES) {
    const cause = `"${source.name}" places ${sizeOf(count)} points one by one, past the limit of ${MOST_PLACES}.`;
    throw refusal('variable', cause, 'Cut a part of the grid out of the file, as with "ncks -d".');
  }
  const values = readScaled(source, count, scale);
  const places = horizontal.map((name) => dimensions.indexOf(name));
  const [rowStride, columnStride] = places.map((d) => (d < 0 ? 0 : sizeOf(count.slice(d + 1))));
  let coordinate: Coordinate = { values, rowStride, columnStride };
  const sides = places.map((d) => (d < 0 ? 1 : count[d]));
  for (const [side, d] of places.entries()) {
    if (d < 0 || dimensions[d] === source.dimensions[d]) continue;
    sides[side]++;
    coordinate = staggered(coordinate, sides, side);
  }
  if (places[0] < 0) coordinate.rowStride = 0;
  if (places[1] < 0) coordinate.columnStride = 0;
  return coordinate;
}

/** Whether a coordinate differs between its first time and its last, as that of a moving nest does. */
function moves(dataset: Dataset, angle: Variable): boolean {
  const d = angle.dimensions.findIndex((name) => axisOf(dataset, name) === 'time');
  if (d < 0 || angle.shape.length < 2 || angle.shape[d] < 2) return false;
  const [first, last] = [0, angle.shape[d] - 1].map(
    (time) =>
      angle.read({
        start: angle.shape.map((_, k) => (k === d ? time : 0)),
        count: angle.shape.map(() => 1),
      })[0],
  );
  return Math.abs(last - first) > 1e-4;
}

type Placing = Omit<Frame, 'rows' | 'columns'>;

function onSphere(dataset: Dataset, variable: Variable, horizontal: string[]): Placing | undefined {
  const angles = anglesOf(dataset, variable, horizontal);
  if (!angles) return undefined;
  const [x, y] = angles.map((angle) => readCoordinate(angle, variable, horizontal, degreesIn(angle)));
  if (![x, y].every(({ values }) => values.some(Number.isFinite))) return undefined;
  const moved = dimensionsFor(angles[0], variable).join() !== angles[0].dimensions.join();
  const source = angles.map(({ name }) => name).join(' and ') + (moved ? ', moved half a cell' : '');
  return { space: 'sphere', x, y, source, moving: angles.some((angle) => moves(dataset, angle)) };
}

function onPlane(dataset: Dataset, variable: Variable, horizontal: string[]): Placing | undefined {
  const [y, x] = horizontal.map((name) => {
    if (name === '') return counting(1, 0);
    const coordinate = coordinateOf(dataset, name);
    const scale = coordinate && kilometresIn(coordinate);
    return coordinate && scale ? readCoordinate(coordinate, variable, horizontal, scale) : undefined;
  });
  return x && y && { space: 'plane', x, y, source: horizontal.filter(Boolean).reverse().join(' and ') };
}

function counting(length: number, columnStride: 0 | 1, step = 1): Coordinate {
  return {
    values: Float64Array.from({ length }, (_, i) => i * step),
    rowStride: 1 - columnStride,
    columnStride,
  };
}

/** Evenly spaced points: on a plane if the spacing in km is known. */
export function evenFrame(rows: number, columns: number, spacing?: number): Frame {
  const [x, y] = [counting(columns, 1, spacing), counting(rows, 0, spacing)];
  return { space: spacing === undefined ? 'index' : 'plane', rows, columns, x, y };
}

/**
 * Projected coordinates come before longitude and latitude, which are curved on such a grid, unless the region
 * is given in degrees.
 */
export function frameOf(dataset: Dataset, variable: Variable, places: number[], inDegrees: boolean): Frame {
  const horizontal = ['', ...places.map((d) => variable.dimensions[d])].slice(-2);
  const [rows, columns] = [1, ...places.map((d) => variable.shape[d])].slice(-2);
  if (variable.shape.includes(0)) return evenFrame(rows, columns);
  const plane = onPlane(dataset, variable, horizontal);
  const placing = (plane && !inDegrees ? undefined : onSphere(dataset, variable, horizontal)) ?? plane;
  return placing ? { ...placing, rows, columns } : evenFrame(rows, columns);
}

const near = (gap: number, size: number) => !(Math.abs(gap) > 1e-5 + 1e-6 * Math.abs(size));

/**
 * If two files of one size place their points alike but for rounding, the column of `b` at which the first of
 * `a` lies. It is not 0 where one's longitudes start at 0° and the other's at −180°.
 */
export function shiftBetween(a: Frame, b: Frame): number | undefined {
  if (a.space !== b.space) return undefined;
  const sameX = (p: number, q: number) =>
    a.space === 'sphere' ? near(turn(p - q), Math.max(Math.abs(p), Math.abs(q))) : near(p - q, p);
  const alike = (shift: number, key: 'x' | 'y', same: typeof sameX) => {
    const [p, q] = [a[key], b[key]];
    const rows = p.rowStride === 0 && q.rowStride === 0 ? 1 : a.rows;
    const columns = p.columnStride === 0 && q.columnStride === 0 ? 1 : a.columns;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        if (!same(valueAt(p, row, column), valueAt(q, row, (column + shift) % a.columns))) return false;
    }
    return true;
  };
  const shifts = indices(a.space === 'sphere' ? a.columns : 1);
  return shifts.find((shift) => alike(shift, 'x', sameX) && alike(shift, 'y', (p, q) => near(p - q, p)));
}

/** The number of columns that go once round the globe, if they do. The first may be repeated at the end. */
export function columnsRound({ space, x, rows, columns }: Frame): number | undefined {
  if (space !== 'sphere' || columns < 3) return undefined;
  const at = (column: number) => valueAt(x, rows >> 1, column);
  let span = 0;
  for (let column = 1; column < columns; column++) span += turn(at(column) - at(column - 1));
  const stepsLeft = (360 - Math.abs(span)) / Math.abs(turn(at(1) - at(0)));
  if (Math.abs(stepsLeft - 1) < 0.25) return columns;
  return Math.abs(stepsLeft) < 0.25 ? columns - 1 : undefined;
}
