/** Tries other values of σ_o on the sampled cycles, under each reading of the three scales. */
import { partOf, type Progress } from '../../numerics/progress';
import { mean, tabulate } from '../../numerics/vectors';
import type { Split } from '../spatial/split';
import type { Scale, Scales } from '../spatial/three-scales';
import { checkBackground, type BackgroundCheck } from './background-check';
import {
  errorCurves,
  FACTORS,
  OWNERS,
  WHOLE,
  type ErrorCurves,
  type Owner,
  type Reading,
} from './error-curve';
import { patchesOf, type Patch } from './patches';
import type { Analysis } from './sample';
import { findSystemBackground, type SystemBackground } from './system-background';

/** For each factor, the rms analysis error as a multiple of today's. */
export interface Outcome extends Reading {
  expected: Float64Array;
  /** What it may be, given the sampling error and the rival fits. */
  high: Float64Array;
}

/** Plain data. */
export interface Trial {
  /** The share of the increments that the rows explain. */
  explained: number;
  rows: number;
  /** The system's own B, where the rows explain its increments. */
  system?: Scale[];
  outcomes: Outcome[];
  background?: BackgroundCheck;
}

export type Obstacle = { obstacle: 'few-rows' } | { obstacle: 'unexplained'; explained: number };

export const FEWEST_ROWS = 300;
/** Below this share of the increments, the regression does not find the weight that the rows were given. */
const LEAST_EXPLAINED = 0.05;
/** How many standard errors `high` lies above `expected`. docs/advice.md has the record behind it. */
const MARGIN = 0.8;
/** No change of σ_o is believed to leave less than this share of the error's variance. */
const LEAST_LEFT = 0.05;

const isUneven = (patches: Patch[]) =>
  patches.some(({ sigmaO }) => Math.max(...sigmaO) > 1.1 * Math.min(...sigmaO));

function outcomeOf(curves: ErrorCurves, { best, rivals, replicates }: Split, reading: Reading): Outcome {
  const changeOf = (scales: Scales) => curves.change(scales, reading);
  const [change, others, copies] = [
    changeOf(best),
    rivals.map(changeOf),
    replicates.map((fits) => fits.map(changeOf)),
  ];
  const ratio = (by: number) => Math.sqrt(Math.max(LEAST_LEFT, 1 + by / curves.now[reading.owner]));
  const high = tabulate(FACTORS.length, (f) => {
    const rival = Math.max(0, ...others.map((other) => other[f] - change[f]));
    const fitted = Math.max(
      0,
      ...copies.map((set) => Math.sqrt(mean(set.map((copy) => (copy[f] - change[f]) ** 2)))),
    );
    return ratio(change[f] + MARGIN * Math.hypot(rival, fitted, curves.noise[f]));
  });
  return { ...reading, expected: change.map(ratio), high };
}

export const leastAt = (values: Float64Array) => values.indexOf(Math.min(...values));

/** The patches of a sample, and the B that their increments show. */
export interface Reconstruction {
  patches: Patch[];
  rows: number;
  system: SystemBackground;
}

/** @param scale About how far background errors are shared, in km. */
export function reconstruct(sample: Analysis[], scale: number): Reconstruction | Obstacle {
  const patches = patchesOf(sample);
  const rows = patches.reduce((sum, { sigmaO, visits }) => sum + sigmaO.length * visits.length, 0);
  if (rows < FEWEST_ROWS) return { obstacle: 'few-rows' };
  const system = findSystemBackground(patches, scale);
  return system.explained < LEAST_EXPLAINED
    ? { obstacle: 'unexplained', explained: system.explained }
    : { patches, rows, system };
}

/**
 * @param split Of O−B with every mean left in, as the analysis saw it.
 * @param bias The mean of O−B.
 */
export function tryFactors(
  { patches, rows, system }: Reconstruction,
  split: Split,
  bias: number,
  progress: Progress,
): Trial {
  const { explained } = system;
  const fits = [split.best, ...split.rivals, ...split.replicates.flat()];
  const curves = errorCurves(patches, system, fits, bias, partOf(progress, 0.1, 0.9));
  const evenness = isUneven(patches) ? [true, false] : [true];
  const outcomes = OWNERS.flatMap((owner) =>
    evenness.map((even) => outcomeOf(curves, split, { owner, even })),
  );
  if (explained < WHOLE) return { explained, rows, outcomes };
  const bestFor = (owner: Owner) =>
    FACTORS[leastAt(outcomes[OWNERS.indexOf(owner) * evenness.length].expected)];
  const factors = { observations: bestFor('observations'), background: bestFor('background') };
  return {
    explained,
    rows,
    outcomes,
    system: system.terms,
    background: checkBackground(patches, system.terms, split.best, factors),
  };
}
