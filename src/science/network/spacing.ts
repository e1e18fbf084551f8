/** The search for the best distance of thinning or of superobs. */
import { leastIndex } from 'd3-array';
import { partOf, type Progress } from '../../numerics/progress';
import { sum } from '../../numerics/vectors';
import { chord, extentOf } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import { selectRows } from '../spatial/selection';
import type { BestInflation } from './modes';

export interface Spacing {
  /** In km. At 0 every place is kept. */
  distance: number;
  kept: number;
}

export interface Trial extends Spacing {
  /** Without inflation. */
  rms: number;
  best: BestInflation;
}

/** Round numbers, about a quarter apart. */
const STEPS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
/** A distance is worth a trial if it keeps at most this share of what the one before it kept. */
const FEWER = 0.95;
/** A trial costs the cube of what it keeps, so the first pass leaps over those that keep many. */
const LEAP = { above: 0.3, fewer: 0.6 };
/** The search ends once the error is this many times that of all the places, inflated or not. */
const HOPELESS = 1.25;
const FEWEST_TRIALS = 6;

/** From each point to the nearest that lies elsewhere. */
export function neighbourDistances(points: Vectors): Float64Array {
  const nearest = new Float64Array(points[0].length).fill(Infinity);
  for (let i = 0; i < nearest.length; i++) {
    for (let j = 0; j < i; j++) {
      const r = chord(points, i, points, j) || Infinity;
      nearest[i] = Math.min(nearest[i], r);
      nearest[j] = Math.min(nearest[j], r);
    }
  }
  return nearest;
}

/** From 0 to a distance that keeps one place. */
export function spacingsOf(points: Vectors): Spacing[] {
  const spacings = [{ distance: 0, kept: points[0].length }];
  const closest = extentOf(points) > 0 ? neighbourDistances(points).reduce((a, b) => Math.min(a, b)) : 1;
  const first = Math.floor(STEPS.length * Math.log10(Math.max(closest, 1e-6))) - 1;
  for (let step = first, before = spacings[0].kept; before > 1; step++) {
    const power = Math.floor(step / STEPS.length);
    const distance = Number(`${STEPS[step - power * STEPS.length]}e${power}`);
    const kept = selectRows(points, 'thin', distance).kept.length;
    if (kept > FEWER * before && kept > 1) continue;
    spacings.push({ distance, kept });
    before = kept;
  }
  return spacings;
}

export const plainRms = ({ rms }: Trial) => rms;
export const inflatedRms = ({ best }: Trial) => best.rms;

/**
 * Tries enough of the spacings to draw a curve, and then the neighbours of the best, with inflation and without.
 * @param whole The trial of the first spacing, which keeps every place.
 * @returns In order of distance.
 */
export function searchSpacings(
  spacings: Spacing[],
  whole: Trial,
  attempt: (spacing: Spacing, progress: Progress) => Trial,
  progress: Progress,
): Trial[] {
  const trials = new Map([[0, whole]]);
  // The bar allows for every spacing, since the search may come to try them all.
  const costs = spacings.map(({ kept }, i) => (i > 0 ? kept ** 3 : 0));
  const total = sum(costs);
  let spent = 0;
  const next = (i: number) => {
    progress(spent / total);
    return attempt(spacings[i], partOf(progress, spent / total, (spent += costs[i]) / total));
  };
  for (let i = 1, last = whole; i < spacings.length; i++) {
    const { kept } = spacings[i];
    if (kept > LEAP.above * whole.kept && kept > LEAP.fewer * last.kept && kept > 1) continue;
    trials.set(i, (last = next(i)));
    if (trials.size > FEWEST_TRIALS && last.best.rms > HOPELESS * whole.rms) break;
  }
  const inOrder = () => [...trials].sort(([a], [b]) => a - b);
  for (;;) {
    const tried = inOrder();
    const wanted = [plainRms, inflatedRms]
      .map((rmsOf) => tried[leastIndex(tried, ([, trial]) => rmsOf(trial)) ?? 0][0])
      .flatMap((best) => [best + 1, best - 1])
      .find((i) => i in spacings && !trials.has(i));
    if (wanted === undefined) return tried.map(([, trial]) => trial);
    trials.set(wanted, next(wanted));
  }
}
