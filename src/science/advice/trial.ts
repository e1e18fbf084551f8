/** Tries other values of σ_o on the sampled cycles, under each reading of the three scales. */
import { partOf, type Progress } from '../../numerics/progress';
import { mean, tabulate, pick } from '../../numerics/vectors';
import type { Scale, Scales } from '../spatial/scales';
import type { Split } from '../spatial/split';
import { checkBackground, type BackgroundCheck } from './background-check';
import { errorCurves, FACTORS, type ErrorCurves, type Reading } from './error-curve';
import { ownRows, type Share } from './patches';
import { OWNERS, type Owner } from './readings';
import { WHOLE, type SystemBackground } from './system-background';
import { extentOf, oneTermFor } from './terms';

/** For each factor, the rms analysis error as a multiple of today's. */
export interface Outcome extends Reading {
  expected: Float64Array;
  /** About one standard error of that, upwards: from the sample of rows, the fit's sampling error and its rivals. */
  error: Float64Array;
}

/** Plain data. */
export interface Trial {
  /** The share of the increments that the rows explain. */
  explained: number;
  rows: number;
  /** The system's own B, where the rows explain its increments. */
  system?: Scale[];
  /** The scale whose owner is in doubt. */
  short?: Scale;
  outcomes: Outcome[];
  background?: BackgroundCheck;
}

/** No change of σ_o is believed to leave less than this share of the error's variance. */
const LEAST_LEFT = 0.05;
/** A long scale that is so many times shorter than the system's B may be the observations', like a short one. */
const FAR_SHORTER = 2.5;

/** False if a curve falls so far that the fitted errors cannot be the true ones. */
export const isPlausible = ({ outcomes }: Trial) =>
  outcomes.every(({ expected }) => Math.min(...expected) > Math.sqrt(LEAST_LEFT));

/** The fits, with the system's B in the place of any long scale that is far shorter. That becomes part of the short one. */
function besideSystem({ best, rivals, replicates }: Split, terms: Scale[]): Split {
  const reach = extentOf(terms).halfDistance;
  const read = (fit: Scales): Scales => {
    const { short, long } = fit;
    if (!long || FAR_SHORTER * extentOf([long]).halfDistance > reach) return fit;
    return { ...fit, short: short ? oneTermFor([short, long]).term : long, long: oneTermFor(terms).term };
  };
  return { best: read(best), rivals: rivals.map(read), replicates: replicates.map((fits) => fits.map(read)) };
}

const isUneven = (shares: Share[]) =>
  shares.some(({ sigmaO, own }) => Math.max(...pick(sigmaO, own)) > 1.1 * Math.min(...pick(sigmaO, own)));

/** The rms of some deviations, or less if the large ones are all for the better. */
const upwardSpread = (deviations: number[]) =>
  Math.sqrt(
    Math.min(
      mean(deviations.map((each) => each ** 2)),
      2 * mean(deviations.map((each) => Math.max(0, each) ** 2)),
    ),
  );

function outcomeOf(curves: ErrorCurves, { best, rivals, replicates }: Split, reading: Reading): Outcome {
  const changeOf = (scales: Scales) => curves.change(scales, reading);
  const [change, others, copies] = [
    changeOf(best),
    rivals.map(changeOf),
    replicates.map((fits) => fits.map(changeOf)),
  ];
  const ratio = (by: number) => Math.sqrt(Math.max(LEAST_LEFT, 1 + by / curves.now[reading.owner]));
  const error = tabulate(FACTORS.length, (f) => {
    const rival = Math.max(0, ...others.map((other) => other[f] - change[f]));
    const fitted = Math.max(0, ...copies.map((set) => upwardSpread(set.map((copy) => copy[f] - change[f]))));
    return ratio(change[f] + Math.hypot(rival, fitted, curves.noise[f])) - ratio(change[f]);
  });
  return { ...reading, expected: change.map(ratio), error };
}

export const leastAt = (values: Float64Array) => values.indexOf(Math.min(...values));

/**
 * @param fitted Of O−B with every mean left in, as the analysis saw it.
 * @param bias The mean of O−B.
 */
export function tryFactors(
  shares: Share[],
  system: SystemBackground,
  fitted: Split,
  bias: number,
  progress: Progress,
): Trial {
  const [{ explained }, rows] = [system, ownRows(shares)];
  const split = besideSystem(fitted, system.terms);
  const fits = [split.best, ...split.rivals, ...split.replicates.flat()];
  const curves = errorCurves(shares, system, fits, bias, partOf(progress, 0.1, 0.9));
  const evenness = isUneven(shares) ? [true, false] : [true];
  const outcomes = OWNERS.flatMap((owner) =>
    evenness.map((even) => outcomeOf(curves, split, { owner, even })),
  );
  if (explained < WHOLE) return { explained, rows, short: split.best.short, outcomes };
  const bestFor = (owner: Owner) =>
    FACTORS[leastAt(outcomes[OWNERS.indexOf(owner) * evenness.length].expected)];
  const factors = { observations: bestFor('observations'), background: bestFor('background') };
  return {
    explained,
    rows,
    short: split.best.short,
    outcomes,
    system: system.terms,
    background: checkBackground(shares, system, fitted.best, factors),
  };
}
