/** Thinning and superobs: which rows are kept, and which kept row each one joins. The work is linear in the rows. */
import type { Vectors } from './geometry';

export interface Selection {
  /** The rows that are kept, in their order. */
  kept: Int32Array;
  /** For each row, the place in `kept` of the observation that it goes into, or −1 if it is dropped. */
  into: Int32Array;
}

/** In km. Smaller cells would number the Earth's points beyond what a double counts exactly. */
const LEAST_CELL = 1e-6;

/** The kept rows, hashed by cells twice as wide as the distance, so that a row's neighbours lie in eight of them. */
class KeptRows {
  readonly rows: number[] = [];
  private readonly cell: number;
  /** Each bucket is a chain of places in `rows`. Cells that share a bucket cost time, and change nothing. */
  private readonly heads: Int32Array;
  private readonly next: number[] = [];

  constructor(
    private readonly points: Vectors,
    private readonly distance: number,
  ) {
    this.cell = Math.max(2 * distance, LEAST_CELL);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(2 * points[0].length + 1))).fill(-1);
  }

  private bucket(i: number, j: number, k: number): number {
    const mixed = Math.imul(i, 0x9e3779b1) + Math.imul(j, 0x85ebca6b) + Math.imul(k, 0xc2b2ae35);
    return (mixed ^ (mixed >>> 15)) & (this.heads.length - 1);
  }

  add(row: number): number {
    const { points, cell } = this;
    const [i, j, k] = points.map((axis) => Math.floor(axis[row] / cell));
    const bucket = this.bucket(i, j, k);
    this.next.push(this.heads[bucket]);
    return (this.heads[bucket] = this.rows.push(row) - 1);
  }

  /** The place of the nearest that is nearer than the distance, and of equals the first; or −1. */
  nearest(row: number): number {
    const { cell, heads, next, rows } = this;
    const [u, v, w] = this.points;
    const i = Math.floor(u[row] / cell - 0.5);
    const j = Math.floor(v[row] / cell - 0.5);
    const k = Math.floor(w[row] / cell - 0.5);
    let found = -1;
    let least = this.distance;
    for (let corner = 0; corner < 8; corner++) {
      const bucket = this.bucket(i + (corner & 1), j + ((corner >> 1) & 1), k + (corner >> 2));
      for (let place = heads[bucket]; place >= 0; place = next[place]) {
        const other = rows[place];
        const r = Math.sqrt((u[row] - u[other]) ** 2 + (v[row] - v[other]) ** 2 + (w[row] - w[other]) ** 2);
        if (r > least || (r === least && place > found)) continue;
        found = place;
        least = r;
      }
    }
    return found;
  }
}

/**
 * Going through the rows in order, one is kept if no kept row is nearer than the distance. Thinning drops the
 * others; for superobs each joins its nearest kept row. A row without a place is dropped.
 * @param points Cartesian, in the unit of the distance, so that distances on the sphere are chords.
 */
export function selectRows(points: Vectors, method: 'thin' | 'superob', distance: number): Selection {
  const [u, v, w] = points;
  const kept = new KeptRows(points, distance);
  const into = new Int32Array(u.length).fill(-1);
  const placed = (row: number) => Number.isFinite(u[row] + v[row] + w[row]);
  for (let row = 0; row < into.length; row++)
    if (placed(row) && (distance === 0 || kept.nearest(row) < 0)) into[row] = kept.add(row);
  if (method === 'superob')
    for (let row = 0; row < into.length; row++)
      if (into[row] < 0 && placed(row)) into[row] = kept.nearest(row);
  return { kept: Int32Array.from(kept.rows), into };
}
