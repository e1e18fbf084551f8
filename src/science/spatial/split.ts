/** Which fit of the three scales is best, which others the pairs allow, and how far sampling error moves them. */
import { mean } from '../../numerics/vectors';
import { relativeErrors } from './bin-errors';
import { samplingError } from './sampling-error';
import { halfSquareOf, type Scale, type Scales } from './scales';
import { familiesWith, fitterFor, type Family, type ScalesFit } from './three-scales';
import type { Curve, Variogram } from './variogram';
import { whiteBound } from './white-bound';

/** A fit is unsound if its curve misses the pairs or the nearest of them, leaves nothing white, starts too far from zero, or has no firm length. */
export type SplitFault = 'misses' | 'breaks-bound' | 'no-white' | 'unresolved' | 'undetermined';

export interface Split {
  best: Scales;
  /** Fits of other families that are nearly as good. */
  rivals: Scales[];
  /** The best fit to each replicate of the variogram. */
  replicates: Scales[][];
  fault?: SplitFault;
}

/** Three parts and two lengths need more bins than that. */
export const FEWEST_BINS = 6;
/**
 * In units of χ²: what a further length must gain, and how much worse a rival may be. An exponential long scale can pass for
 * two smooth ones, and so hide a short scale; it must gain as much, unless the system's own B has that shape. The short scale
 * is SOAR unless another shape is clearly better. No instrument is without white error.
 * A fit that is worse than `hopeless` is not tried on the replicates.
 */
const PRICE = { length: 5, exponential: 5, shortShape: 4, noWhite: 10, rival: 5, hopeless: 40 };
/** By how much a curve may miss the bins, as a share of them and beyond their noise. */
const MOST_MISS = 0.15;
/** The pairs within these shares of the range bound the white part. They are few, and may be alike by chance, so the bound is widened. */
const NEAREST = [1 / 64, 1 / 32];
const BEYOND_BOUND = 1.5;
/** By what factor the long length may be in doubt, to either side. */
const MOST_DOUBT = 10;

function priceOf({ long, short, given }: Family, prior?: Scale): number {
  const lengths = Number(Boolean(long && !given)) + Number(Boolean(short));
  const rough = long === 'exponential' && prior?.shape !== 'exponential';
  return (
    PRICE.length * lengths +
    (rough ? PRICE.exponential : 0) +
    (short && short !== 'soar' ? PRICE.shortShape : 0)
  );
}

/** The rms of the relative residuals, less what noise explains. Bins with few pairs count for less. */
function missOf(variogram: Variogram, fit: Scales): number {
  const errors = relativeErrors(variogram);
  const weights = errors.map((error) => 1 / (error ** 2 + MOST_MISS ** 2));
  const excess = variogram.halfSquare.map((value, bin) => {
    const fitted = halfSquareOf(fit, variogram.distance[bin]);
    return weights[bin] * ((value / fitted - 1) ** 2 - 4 * errors[bin] ** 2);
  });
  return Math.sqrt(Math.max(0, mean(excess) / mean(weights)));
}

function faultOf(variogram: Variogram, best: Scales, replicates: Scales[][]): SplitFault | undefined {
  if (!(missOf(variogram, best) <= MOST_MISS)) return 'misses';
  const limits = NEAREST.map(
    (share) => whiteBound(variogram, share * Math.max(...variogram.distance))?.limit ?? Infinity,
  );
  if (best.white > BEYOND_BOUND * Math.min(...limits)) return 'breaks-bound';
  // White error is an extrapolation to zero distance, which must not be most of the way.
  const nearest = halfSquareOf(best, variogram.distance[0]);
  if (nearest - best.white > 0.5 * (variogram.variance - best.white) && best.white < 0.8 * nearest)
    return 'unresolved';
  if (!(best.white > 0)) return 'no-white';
  const logLength = ({ long }: Scales) => (long ? [Math.log(long.length)] : []);
  const doubt = logLength(best).map((centre) =>
    samplingError(
      centre,
      replicates.map((fits) => fits.flatMap(logLength)),
    ),
  );
  return (doubt[0] ?? 0) > Math.log(MOST_DOUBT) ? 'undetermined' : undefined;
}

/**
 * Undefined if there are too few bins, or the rows do not vary.
 * @param prior The system's own B. Two scales that lie close look like one, and it lets them be told apart.
 */
export function splitVariance(variogram: Variogram, prior?: Scale): Split | undefined {
  const { halfSquare, variance } = variogram;
  if (halfSquare.length < FEWEST_BINS || !(Math.max(...halfSquare) > 1e-12 * variance) || variance === 0)
    return undefined;
  const fitter = fitterFor(variogram);
  const fits = familiesWith(prior).flatMap((family) => fitter(family, variogram) ?? []);
  // Where no family fits as well as the noise allows, the bins are noisier than was thought.
  const freedom = halfSquare.length - FEWEST_BINS + 1;
  const noise = Math.max(1, Math.min(...fits.map(({ misfit }) => misfit)) / freedom);
  const cost = ({ misfit, family, white }: ScalesFit) =>
    misfit / noise + priceOf(family, prior) + (white > 0 ? 0 : PRICE.noWhite);
  const ranked = (all: ScalesFit[]) => all.toSorted((a, b) => cost(a) - cost(b));
  const [best, ...others] = ranked(fits);
  const within = (price: number) => others.filter((fit) => cost(fit) < cost(best) + price);
  const hopeful = [best, ...within(PRICE.hopeless)];
  const refit = (curve: Curve) =>
    ranked(hopeful.flatMap(({ family, steps }) => fitter(family, curve, steps) ?? []))[0] ?? best;
  const { atOnePlace } = variogram;
  const scalesOf = ({ white, short, long }: Scales): Scales => ({
    white,
    samePlace: atOnePlace === undefined ? undefined : Math.max(0, white - atOnePlace),
    short,
    long,
  });
  const replicates = variogram.replicates.map((curves) => curves.map(refit).map(scalesOf));
  return {
    best: scalesOf(best),
    rivals: within(PRICE.rival).map(scalesOf),
    replicates,
    fault: faultOf(variogram, best, replicates),
  };
}
