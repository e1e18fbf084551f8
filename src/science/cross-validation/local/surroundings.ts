/**
 * The stations that a local analysis takes round some points. The nearest alone would leave a station beside a town
 * with neighbours on one side only, and a long correlation with no view of the large scales. So the rest are taken ever
 * more sparsely with distance, as in the sparsity pattern of Schäfer, Katzfuss & Owhadi (2021).
 */
import { greatestIndex, least } from 'd3-array';
import { kthLeast, leastOf } from '../../../numerics/least';
import { indices, tabulate } from '../../../numerics/vectors';
import { chord, pickVectors, spanOf } from '../../spatial/chords';
import type { Vectors } from '../../spatial/geometry';

/** The share of the stations that are simply the nearest. */
const NEAREST = 0.5;
/** So many of the points stand for them all, as seen from afar. */
const LANDMARKS = 8;

export interface Hierarchy {
  /** About how far each station lies from any that is above it. */
  scales: Float64Array;
  /** The station just above each, or −1; and an order in which that one comes first. */
  parents: Int32Array;
  order: Int32Array;
}

/** Halves the stations' box again and again. Each half has one station that leads it, at the scale of that half. */
export function hierarchyOf(vectors: Vectors): Hierarchy {
  const n = vectors[0].length;
  const [scales, parents, order] = [new Float64Array(n), new Int32Array(n), new Int32Array(n)];
  let placed = 0;
  const place = (site: number, parent: number, scale: number) => {
    scales[site] = scale;
    parents[site] = parent;
    order[placed++] = site;
  };
  const pending = [{ sites: indices(n), above: -1, scale: Infinity }];
  for (let box = pending.pop(); box; box = pending.pop()) {
    const { sites, above, scale } = box;
    if (sites.length === 1) {
      if (sites[0] !== above) place(sites[0], above, scale);
      continue;
    }
    const own = pickVectors(vectors, sites);
    const spans = own.map(spanOf);
    const middle = own.map((axis, k) =>
      Float64Array.of(axis.reduce((a, b) => Math.min(a, b)) + spans[k] / 2),
    ) as Vectors;
    const leader = sites.includes(above)
      ? above
      : (least(sites, (site) => chord(vectors, site, middle, 0)) ?? 0);
    if (leader !== above) place(leader, above, scale);
    const k = greatestIndex(spans) ?? 0;
    const halves = [true, false].map((low) =>
      sites.filter((site) => vectors[k][site] < middle[k][0] === low),
    );
    if (halves.every(({ length }) => length > 0))
      for (const half of halves) pending.push({ sites: half, above: leader, scale: spans[k] / 2 });
    // Stations at one place cannot be parted.
    else for (const site of sites) if (site !== leader) place(site, leader, 0);
  }
  return { scales, parents, order };
}

/** The distance from a site to the nearest of some points. */
export function toNearest(vectors: Vectors, site: number, [u, v, w]: Vectors): number {
  const [x, y, z] = [vectors[0][site], vectors[1][site], vectors[2][site]];
  let nearest = Infinity;
  for (let i = 0; i < u.length; i++) {
    const squared = (u[i] - x) * (u[i] - x) + (v[i] - y) * (v[i] - y) + (w[i] - z) * (w[i] - z);
    if (squared < nearest) nearest = squared;
  }
  return Math.sqrt(nearest);
}

/** Each station's distance from the points: exact for at least the `count` nearest, and a little too long beyond. */
function distancesFrom(points: Vectors, stations: Vectors, count: number): Float64Array {
  const n = points[0].length;
  const few = Math.min(n, LANDMARKS);
  const landmarks = pickVectors(
    points,
    tabulate(few, (k) => Math.floor(((k + 0.5) * n) / few)),
  );
  const slack = tabulate(n, (i) => toNearest(points, i, landmarks)).reduce((a, b) => Math.max(a, b));
  const away = tabulate(stations[0].length, (site) => toNearest(stations, site, landmarks));
  const reach = kthLeast(away, count - 1) + slack;
  for (let site = 0; site < away.length; site++)
    if (away[site] <= reach) away[site] = toNearest(stations, site, points);
  return away;
}

/**
 * So many stations round the points: the nearest in order of distance, and then the sparser ones.
 * @param scales From `hierarchyOf`.
 * @param without Stations that are not to be taken.
 */
export function surroundingsOf(
  points: Vectors,
  stations: Vectors,
  scales: Float64Array,
  wanted: number,
  without: ArrayLike<number> = [],
): number[] {
  const count = Math.min(wanted, scales.length - without.length);
  if (count <= 0) return [];
  const away = distancesFrom(points, stations, count + without.length);
  for (let k = 0; k < without.length; k++) away[without[k]] = Infinity;
  const nearest = leastOf(away, Math.round(NEAREST * count));
  for (const site of nearest) away[site] = Infinity;
  // A twin has no scale, and comes after every other station that is still free.
  const relative = away.map((r, site) =>
    r === Infinity ? r : scales[site] > 0 ? r / scales[site] : Number.MAX_VALUE,
  );
  return [...nearest, ...leastOf(relative, count - nearest.length)];
}
