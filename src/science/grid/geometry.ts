/** The spacing and the cell areas of a grid. */
import { median } from 'd3-array';
import { distanceBetween, toVectors } from '../spatial/geometry';
import type { Shape } from './blocks';
import { total } from './spectrum';

const PROBES = 2000;

export interface PlacedGrid extends Shape {
  /** Degrees on the sphere, km in a plane, or else indices; for every point, row after row. */
  placement: { space: 'sphere' | 'plane' | 'index'; x: Float64Array; y: Float64Array; periodic: boolean };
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
      const ends = toVectors({ geographic, x: [x[p], x[p + step]], y: [y[p], y[p + step]] });
      return distanceBetween(ends, geographic, 0, 1);
    });
  const across = between(1, (p) => p % columns < columns - 1) ?? 1;
  return {
    columns: across,
    rows: between(columns, (p) => p < (rows - 1) * columns) ?? across,
    unit: space === 'index' ? 'points' : 'km',
  };
}

/** In proportion to area: the Jacobian of the coordinates, times cos(latitude) on the sphere. */
export function cellAreas({ rows, columns, placement: { space, x, y } }: PlacedGrid): Float64Array {
  const turn = (degrees: number) =>
    space === 'sphere' ? degrees - 360 * Math.round(degrees / 360) : degrees;
  const slope = (p: number, index: number, length: number, step: number) => {
    const [back, on] = [Number(index > 0), Number(index < length - 1)];
    const [from, to] = [p - back * step, p + on * step];
    return [turn(x[to] - x[from]) / (back + on), (y[to] - y[from]) / (back + on)];
  };
  return x.map((_, p) => {
    const [xi, yi] = slope(p, p % columns, columns, 1);
    const [xj, yj] = slope(p, Math.floor(p / columns), rows, columns);
    const area = rows === 1 ? Math.hypot(xi, yi) : Math.abs(xi * yj - xj * yi);
    // A pole keeps a trace of weight, so that a block there still has a mean.
    return Math.max(1e-12, area * (space === 'sphere' ? Math.cos((y[p] * Math.PI) / 180) : 1) || 0);
  });
}

/** The mean distance in km between the middle two points of these rows, which may repeat. */
export function rowSpacing({ placement, columns }: PlacedGrid, rows: number[]): number | undefined {
  if (placement.space === 'index') return undefined;
  const geographic = placement.space === 'sphere';
  const points = rows.flatMap((row) => [-1, 0].map((step) => row * columns + (columns >> 1) + step));
  const at = (values: Float64Array) => Float64Array.from(points, (point) => values[point]);
  const vectors = toVectors({ geographic, x: at(placement.x), y: at(placement.y) });
  const distances = Float64Array.from(rows, (_, i) => distanceBetween(vectors, geographic, 2 * i, 2 * i + 1));
  const mean = total(distances) / rows.length;
  return mean > 0 ? mean : undefined;
}
