/** Fits of the three scales to a variogram, by weighted least squares, in several families of shapes. */
import { indices, tabulate } from '../../numerics/vectors';
import { correlationFunction } from '../correlation';
import { expectedValues, relativeErrors } from './bin-errors';
import { FIT_SHAPES, type FitShape } from './hollingsworth-lonnberg';
import { columnFrom, solverFor, type Column } from './scale-variances';
import type { Scale, Scales } from './scales';
import type { Curve, Variogram } from './variogram';

/** Without a long shape it is white alone. */
export interface Family {
  long?: FitShape;
  short?: FitShape;
  /** The long scale has this length, and about this variance. */
  given?: Scale;
}

/** Lengths as steps from the greatest distance. */
type Steps = [long: number, short: number];

export interface ScalesFit extends Scales {
  family: Family;
  steps: Steps;
  /** χ², with the bins taken as independent. */
  misfit: number;
}

/** The SOAR length that falls off as soon as a length of 1 in each shape. */
const AS_SOAR = { soar: 1, gaussian: 0.66, exponential: 0.5 };
/** Scales closer than this cannot be told apart. Less will do if the long one is given. */
const LEAST_RATIO = { sought: 3, given: 1.8 };
/** A short scale that lies so close is at most this many times the given one, or else it is the background itself. */
const MOST_OF_CLOSE = 1.5;
const STEPS_AN_OCTAVE = 32;
/** The first search takes strides of several steps. */
const STRIDE = 8;
/** How far the logarithm of a given scale's variance is expected to be off. */
const PRIOR_ERROR = 0.2;

/** @param prior A long scale that is thought likely. */
export function familiesWith(prior?: Scale): Family[] {
  const longs = [
    ...FIT_SHAPES.map((long) => ({ long })),
    ...(prior ? [{ long: prior.shape, given: prior }] : []),
  ];
  return [{}, ...longs.flatMap((each) => [each, ...FIT_SHAPES.map((short) => ({ ...each, short }))])];
}

/** The best of some starts, then a search that narrows round it. */
function search(
  { long, short, given }: Family,
  starts: Steps[],
  fitAt: (steps: Steps) => ScalesFit | undefined,
): ScalesFit | undefined {
  let best: ScalesFit | undefined;
  const improves = (steps: Steps) => {
    const found = fitAt(steps);
    if (!found || (best && found.misfit >= best.misfit)) return false;
    best = found;
    return true;
  };
  starts.forEach(improves);
  const [along, across] = [long && !given, short].map((free) => (free ? [-1, 0, 1] : [0]));
  const moves = along.flatMap((i) => across.map((j) => [i, j])).filter(([i, j]) => i !== 0 || j !== 0);
  for (let by = STRIDE; best && by >= 1;) {
    const [a, b] = best.steps;
    let moved = false;
    for (const move of moves) moved = improves([a + by * move[0], b + by * move[1]]) || moved;
    if (!moved) by /= 2;
  }
  return best;
}

/** A family's best fit to a curve, sought everywhere or from the steps of an earlier fit. Undefined if none is possible. */
export type Fitter = (family: Family, curve: Curve, from?: Steps) => ScalesFit | undefined;

/** The variogram sets the weights, and the lengths that are tried. */
export function fitterFor(variogram: Variogram): Fitter {
  const { distance, variance } = variogram;
  const errors = relativeErrors(variogram);
  const weights = expectedValues(variogram).map(
    (value, bin) => 1 / (errors[bin] * Math.max(value, 1e-6 * variance)),
  );
  const sillWeight = 1 / (Math.min(...errors) * variance);
  const range = distance[distance.length - 1];
  const lengthAt = (step: number) => range * 2 ** (step / STEPS_AN_OCTAVE);
  const stepOf = (length: number) => STEPS_AN_OCTAVE * Math.log2(length / range);
  // A scale that is over before the nearest pairs is white, for all that they show.
  const [least, mostShort, most] = [Math.max(distance[0] / 2, range / 128), range / 4, 4 * range].map(
    (length) => STRIDE * Math.round(stepOf(length) / STRIDE),
  );
  const stepsTo = (last: number, stride: number) =>
    indices(Math.max(0, Math.floor((last - least) / stride) + 1)).map((k) => least + k * stride);

  const white = columnFrom(weights, weights);
  const made = FIT_SHAPES.map(() => new Map<number, Column>());
  function columnOf(shape: FitShape, step: number): Column {
    const known = made[FIT_SHAPES.indexOf(shape)];
    let column = known.get(step);
    if (!column) {
      const rho = correlationFunction({ shape, length: lengthAt(step) });
      known.set(
        step,
        (column = columnFrom(
          distance.map((r, bin) => weights[bin] * (1 - rho(r))),
          weights,
        )),
      );
    }
    return column;
  }

  function isAllowed({ long, short, given }: Family, { 0: a, 1: b }: Steps): boolean {
    if (long && !given && (a < least || a > most)) return false;
    const ratio = given ? LEAST_RATIO.given : LEAST_RATIO.sought;
    return (
      !long ||
      !short ||
      (b >= least && b <= mostShort && AS_SOAR[long] * lengthAt(a) >= ratio * AS_SOAR[short] * lengthAt(b))
    );
  }

  return (family, curve, from) => {
    const { long, short, given } = family;
    const solve = solverFor(
      tabulate(weights.length, (bin) => weights[bin] * curve.halfSquare[bin]),
      white,
      curve.variance,
      sillWeight,
    );

    function fitAt(steps: Steps): ScalesFit | undefined {
      if (!isAllowed(family, steps)) return undefined;
      const shared = long ? [columnOf(long, steps[0])] : [];
      if (short) shared.push(columnOf(short, steps[1]));
      const found = solve([...shared, white]) ?? solve(shared);
      if (!found) return undefined;
      const { parts } = found;
      if (short && parts[1] > MOST_OF_CLOSE * parts[0] && !isAllowed({ long, short }, steps))
        return undefined;
      const misfit = found.misfit + (given ? (Math.log(parts[0] / given.variance) / PRIOR_ERROR) ** 2 : 0);
      return {
        white: parts[shared.length] ?? 0,
        long: long && { variance: parts[0], shape: long, length: lengthAt(steps[0]) },
        short: short && { variance: parts[1], shape: short, length: lengthAt(steps[1]) },
        family,
        steps,
        misfit,
      };
    }

    const longs = given ? [stepOf(given.length)] : long ? stepsTo(most, short ? 2 * STRIDE : STRIDE) : [0];
    const grid = () =>
      longs.flatMap((a) => (short ? stepsTo(mostShort, 2 * STRIDE) : [0]).map((b): Steps => [a, b]));
    return search(family, from ? [from] : grid(), fitAt);
  };
}
