/** Where the points of a NetCDF variable lie, by sections 4 and 5 of CF and by the usual names. */
import { textAttribute, type Dataset, type Variable } from '../netcdf';
import { coordinateOf, numericVariables } from './dimensions';
import type { Placement } from './grid';

/** A coordinate, which is stored for each row, for each column or for each point. */
export interface Coordinate {
  values: Float64Array;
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
}

export const valueAt = ({ values, rowStride, columnStride }: Coordinate, row: number, column: number) =>
  values[row * rowStride + column * columnStride];

/** The same angle, from −180° to 180°. */
export const turn = (degrees: number) => degrees - 360 * Math.round(degrees / 360);

const SIGNS = {
  longitude: { units: /^degrees?_?e(ast)?$/i, name: /^(nav_|x|t|u|v|g|geo|grid_)?lon(g|gitude|s)?(_\w+)?$/i },
  latitude: { units: /^degrees?_?n(orth)?$/i, name: /^(nav_|x|t|u|v|g|geo|grid_)?lat(itude|s)?(_\w+)?$/i },
};

function kilometresIn(variable: Variable): number | undefined {
  const units = textAttribute(variable, 'units') ?? '';
  if (/^(km|kilomet(er|re)s?)$/i.test(units)) return 1;
  return /^(m|met(er|re)s?)$/i.test(units) ? 1e-3 : undefined;
}

/** `horizontal` names the dimensions of the rows and of the columns. Any before them are read at index 0. */
function readCoordinate(variable: Variable, horizontal: string[], scale = 1): Coordinate {
  const { dimensions, shape } = variable;
  const count = dimensions.map((name, d) => (horizontal.includes(name) ? shape[d] : 1));
  const values = variable.read({ start: count.map(() => 0), count }).map((value) => value * scale);
  const [rowStride, columnStride] = horizontal.map((name) => {
    const d = dimensions.indexOf(name);
    return d < 0 ? 0 : count.slice(d + 1).reduce((a, b) => a * b, 1);
  });
  return { values, rowStride, columnStride };
}

function findAngle(candidates: Variable[], angle: keyof typeof SIGNS): Variable | undefined {
  const { units, name } = SIGNS[angle];
  const declared = (each: Variable) =>
    units.test(textAttribute(each, 'units') ?? '') || textAttribute(each, 'standard_name') === angle;
  const named = (each: Variable) =>
    name.test(each.name) && /^(deg|$)/i.test(textAttribute(each, 'units') ?? '');
  return candidates.find(declared) ?? candidates.find(named);
}

function onSphere(dataset: Dataset, variable: Variable, horizontal: string[]): Coordinate[] | undefined {
  const listed = textAttribute(variable, 'coordinates')?.split(/\s+/) ?? [];
  const candidates = numericVariables(dataset)
    .filter(({ dimensions }) => dimensions.every((name) => variable.dimensions.includes(name)))
    .filter(({ dimensions }) => dimensions.some((name) => horizontal.includes(name)))
    .sort((a, b) => Number(listed.includes(b.name)) - Number(listed.includes(a.name)));
  const [x, y] = [findAngle(candidates, 'longitude'), findAngle(candidates, 'latitude')];
  return x && y && [x, y].map((each) => readCoordinate(each, horizontal));
}

function onPlane(dataset: Dataset, horizontal: string[]): Coordinate[] | undefined {
  const [y, x] = horizontal.map((name) => {
    if (name === '') return counting(1, 0);
    const variable = coordinateOf(dataset, name);
    const scale = variable && kilometresIn(variable);
    return variable && scale ? readCoordinate(variable, horizontal, scale) : undefined;
  });
  return x && y && [x, y];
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
 * `outer` dimensions hold the samples. Projected coordinates come before longitude and latitude, which
 * are curved on such a grid, unless the region is given in degrees.
 */
export function frameOf(dataset: Dataset, variable: Variable, outer: number, inDegrees: boolean): Frame {
  const horizontal = ['', ...variable.dimensions.slice(outer)].slice(-2);
  const [rows, columns] = [1, ...variable.shape.slice(outer)].slice(-2);
  if (variable.shape.includes(0)) return evenFrame(rows, columns);
  const plane = onPlane(dataset, horizontal);
  const sphere = plane && !inDegrees ? undefined : onSphere(dataset, variable, horizontal);
  const [x, y] = sphere ?? plane ?? [];
  return sphere || plane
    ? { space: sphere ? 'sphere' : 'plane', rows, columns, x, y }
    : evenFrame(rows, columns);
}

/** Whether two files place their points alike, but for rounding. */
export function sameFrame(a: Frame, b: Frame): boolean {
  const same = (p: Coordinate, q: Coordinate) =>
    p.values.length === q.values.length &&
    p.rowStride === q.rowStride &&
    p.values.every((value, i) => !(Math.abs(value - q.values[i]) > 1e-5 + 1e-6 * Math.abs(value)));
  return a.space === b.space && same(a.x, b.x) && same(a.y, b.y);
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
