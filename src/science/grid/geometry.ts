/** The spacing and the cell areas of a grid. */
import { median } from 'd3-array';
import { distanceBetween, toVectors } from '../spatial/geometry';
import type { Shape } from './blocks';
import { total } from './spectrum';
import type { Span } from './tile';

const PROBES = 2000;

type Coordinate = (row: number, column: number) => number;

export interface PlacedGrid extends Shape {
  /** Degrees on the sphere, km in a plane, or else indices. */
  placement: { space: 'sphere' | 'plane' | 'index'; x: Coordinate; y: Coordinate; periodic: boolean };
}

export interface Spacing {
  /** Between neighbouring columns, and between neighbouring rows. */
  columns: number;
  rows: number;
  unit: 'km' | 'points';
}

export function spacingOf({ rows, columns, placement: { space, x, y } }: PlacedGrid): Spacing {
  const geographic = space === 'sphere';
  // A stride that shares no factor with the width, as a prime seldom does, visits every column.
  const probes = Array.from({ length: PROBES }, (_, k) => (k * 7919 * 1009) % (rows * columns));
  const between = (step: number, fits: (p: number) => boolean) =>
    median(probes.filter(fits), (p) => {
      const of = (at: Coordinate) => [p, p + step].map((q) => at(Math.floor(q / columns), q % columns));
      const ends = toVectors({ geographic, x: of(x), y: of(y) });
      return distanceBetween(ends, geographic, 0, 1);
    });
  const across = between(1, (p) => p % columns < columns - 1) ?? 1;
  return {
    columns: across,
    rows: between(columns, (p) => p < (rows - 1) * columns) ?? across,
    unit: space === 'index' ? 'points' : 'km',
  };
}

/** Of some rows, in proportion to area: the Jacobian of the coordinates, times cos(latitude) on the sphere. */
export function cellAreas(
  { rows, columns, placement: { space, x, y } }: PlacedGrid,
  { first, end }: Span,
): Float64Array {
  const turn = (degrees: number) =>
    space === 'sphere' ? degrees - 360 * Math.round(degrees / 360) : degrees;
  const areas = new Float64Array((end - first) * columns);
  for (let j = first, p = 0; j < end; j++) {
    const [above, below] = [Math.max(0, j - 1), Math.min(rows - 1, j + 1)];
    for (let i = 0; i < columns; i++) {
      const left = Math.max(0, i - 1);
      const right = Math.min(columns - 1, i + 1);
      const xi = turn(x(j, right) - x(j, left)) / (right - left);
      const yi = (y(j, right) - y(j, left)) / (right - left);
      const xj = turn(x(below, i) - x(above, i)) / (below - above);
      const yj = (y(below, i) - y(above, i)) / (below - above);
      const area = rows === 1 ? Math.hypot(xi, yi) : Math.abs(xi * yj - xj * yi);
      // A pole keeps a trace of weight, so that a block there still has a mean.
      areas[p++] = Math.max(
        1e-12,
        area * (space === 'sphere' ? Math.cos((y(j, i) * Math.PI) / 180) : 1) || 0,
      );
    }
  }
  return areas;
}

/** The mean distance in km between the middle two points of these rows, which may repeat. */
export function rowSpacing({ placement, columns }: PlacedGrid, rows: number[]): number | undefined {
  if (placement.space === 'index') return undefined;
  const geographic = placement.space === 'sphere';
  const at = (of: Coordinate) => rows.flatMap((row) => [-1, 0].map((step) => of(row, (columns >> 1) + step)));
  const vectors = toVectors({ geographic, x: at(placement.x), y: at(placement.y) });
  const distances = Float64Array.from(rows, (_, i) => distanceBetween(vectors, geographic, 2 * i, 2 * i + 1));
  const mean = total(distances) / rows.length;
  return mean > 0 ? mean : undefined;
}
