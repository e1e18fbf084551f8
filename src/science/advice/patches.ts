/** Compact parts of the sampled analyses, small enough for dense algebra. */
import { createRandom } from '../../numerics/random';
import { indices, pick } from '../../numerics/vectors';
import { pickVectors } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import type { Analysis } from './sample';

/** Some places with their groups and assigned σ_o, and the rows that they have in each analysis that holds them all. */
export interface Patch {
  places: Vectors;
  sigmaO: Float64Array;
  groups: string[];
  visits: { analysis: Analysis; rows: number[] }[];
}

const PATCH = { most: 250, work: 20 * 200 ** 3 };

/** Halves along the widest axis, until the parts are small enough. */
function bisect(places: Vectors, rows: number[]): number[][] {
  if (rows.length <= PATCH.most) return [rows];
  const widths = places.map((axis) => Math.max(...pick(axis, rows)) - Math.min(...pick(axis, rows)));
  const axis = places[widths.indexOf(Math.max(...widths))];
  const sorted = rows.toSorted((i, j) => axis[i] - axis[j]);
  const half = rows.length >> 1;
  return [...bisect(places, sorted.slice(0, half)), ...bisect(places, sorted.slice(half))];
}

/** An order of the rows that does not depend on the file's, so that a fixed network gives the same patches in each cycle. */
function inOrder({ places: [u, v, w], sigmaO, cut }: Analysis): number[] {
  // The outer rows of a cut analysis have lost their neighbours.
  return indices(cut ? sigmaO.length >> 1 : sigmaO.length).sort(
    (i, j) => u[i] - u[j] || v[i] - v[j] || w[i] - w[j] || sigmaO[i] - sigmaO[j],
  );
}

const equal = (a: Float64Array | string[], b: Float64Array | string[]) =>
  a.length === b.length && a.every((value, i) => value === b[i]);

/** In a seeded order, and only as many as a bounded amount of work allows. */
export function patchesOf(sample: Analysis[]): Patch[] {
  const patches: Patch[] = [];
  for (const analysis of sample)
    for (const rows of bisect(analysis.places, inOrder(analysis))) {
      const places = pickVectors(analysis.places, rows);
      const sigmaO = pick(analysis.sigmaO, rows);
      const groups = rows.map((row) => analysis.groups[row]);
      const same = patches.find(
        (patch) =>
          patch.places.every((axis, k) => equal(axis, places[k])) &&
          equal(patch.sigmaO, sigmaO) &&
          equal(patch.groups, groups),
      );
      if (same) same.visits.push({ analysis, rows });
      else patches.push({ places, sigmaO, groups, visits: [{ analysis, rows }] });
    }
  let work = 0;
  return createRandom(1, 'patches')
    .shuffle(patches)
    .filter(({ sigmaO }) => (work += sigmaO.length ** 3) <= PATCH.work);
}

/** A patch as one group sees it: the places of its own rows, and of the others'. */
export interface Share extends Patch {
  own: number[];
  others: number[];
}

export function sharesOf(patches: Patch[], group: string): Share[] {
  return patches.flatMap((patch) => {
    const [own, others] = [true, false].map((mine) =>
      indices(patch.groups.length).filter((i) => (patch.groups[i] === group) === mine),
    );
    return own.length > 0 ? [{ ...patch, own, others }] : [];
  });
}

export const ownRows = (shares: Share[]) =>
  shares.reduce((rows, { own, visits }) => rows + own.length * visits.length, 0);
