/** An index of distinct places, in which each one's neighbours lie in two runs. */
import { pick } from '../../numerics/vectors';
import { pickVectors } from './chords';
import { chordOf, isPlaced, toVectors, type Positions, type Vectors } from './geometry';
import type { LayerLevels } from './layers';

export interface Places {
  geographic: boolean;
  count: number;
  /** The axes are in order of spread. Places are sorted into strips across the second, then along the first. */
  vectors: Vectors;
  strip: Float64Array;
  /** The greatest straight-line distance of neighbours, which is also the width of a strip. */
  reach: number;
  /** Each row's place; −1 if it has no position. */
  placeOf: Int32Array;
  /** Where levels decide which pairs count, each level at a position is a place. `values` has one for each place. */
  levels?: LayerLevels;
}

function spread(values: Float64Array, rows: number[]): number {
  let low = Infinity;
  let high = -Infinity;
  for (const row of rows) {
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
  }
  return high - low;
}

/** A distance in the unit of the vectors. It is a little generous, so that rounding never decides whether a pair counts. */
export const reachOf = (geographic: boolean, distance: number) =>
  (geographic ? chordOf(distance) : distance) * (1 + 1e-6);

export function indexPlaces(positions: Positions, maxDistance: number, levels?: LayerLevels): Places {
  const { geographic, x } = positions;
  const rows: number[] = [];
  for (let row = 0; row < x.length; row++) if (isPlaced(positions, row)) rows.push(row);
  const reach = reachOf(geographic, maxDistance);
  const [u, v, w] = toVectors(positions).sort((a, b) => spread(b, rows) - spread(a, rows) || 0);
  const strip = v.map((value) => Math.floor(value / reach));
  const compare = (i: number, j: number) =>
    strip[i] - strip[j] ||
    u[i] - u[j] ||
    v[i] - v[j] ||
    w[i] - w[j] ||
    (levels ? levels.values[i] - levels.values[j] : 0);

  const placeOf = new Int32Array(x.length).fill(-1);
  const firsts: number[] = [];
  for (const row of rows.sort(compare)) {
    if (firsts.length === 0 || compare(row, firsts[firsts.length - 1]) !== 0) firsts.push(row);
    placeOf[row] = firsts.length - 1;
  }
  const vectors = pickVectors([u, v, w], firsts);
  return {
    geographic,
    count: firsts.length,
    vectors,
    strip: pick(strip, firsts),
    reach,
    placeOf,
    levels: levels && { ...levels, values: pick(levels.values, firsts) },
  };
}

function advance(strip: Float64Array, u: Float64Array, from: number, toStrip: number, toU: number): number {
  let j = from;
  while (j < u.length && (strip[j] < toStrip || (strip[j] === toStrip && u[j] <= toU))) j++;
  return j;
}

/**
 * Visits each place with the later places that may be within reach: those after it and before `end` in its
 * own strip, and those from `nextStart` to before `nextEnd` in the next. So each pair is offered once.
 */
export function forEachNeighbourhood(
  { count, vectors: [u], strip, reach }: Places,
  visit: (place: number, end: number, nextStart: number, nextEnd: number) => void,
): void {
  let end = 0;
  let nextStart = 0;
  let nextEnd = 0;
  for (let i = 0; i < count; i++) {
    end = advance(strip, u, end, strip[i], u[i] + reach);
    nextStart = advance(strip, u, Math.max(nextStart, end), strip[i] + 1, u[i] - reach);
    nextEnd = advance(strip, u, Math.max(nextEnd, nextStart), strip[i] + 1, u[i] + reach);
    visit(i, end, nextStart, nextEnd);
  }
}
