/**
 * The variance of O−B in three parts, fitted to half the mean squared difference of pairs:
 * γ(r) = white + short·(1 − ρ_short(r)) + long·(1 − ρ_long(r)).
 */
import { solveSmall } from '../../numerics/small-system';
import { dot, indices } from '../../numerics/vectors';
import { correlationFunction } from '../correlation';
import { FIT_SHAPES, type FitShape } from './hollingsworth-lonnberg';
import type { Curve, Variogram } from './variogram';

export interface Scale {
  variance: number;
  shape: FitShape;
  length: number;
}

export interface Scales {
  white: number;
  short?: Scale;
  long?: Scale;
}

export interface ScalesFit extends Scales {
  /** χ², with the bins taken as independent. */
  misfit: number;
  /** How many lengths were sought. */
  sought: number;
}

export const SHORT_SHAPE = 'soar';
/** The SOAR length that falls off as soon as a length of 1 in each shape. */
const AS_SOAR = { soar: 1, gaussian: 0.66, exponential: 0.5 };
/** Scales closer than this cannot be told apart. Less will do if the long one is given. */
const LEAST_RATIO = { sought: 3, given: 1.8 };
/** Lengths are whole steps from the greatest distance. The first search takes strides of several. */
const STEPS_AN_OCTAVE = 32;
const STRIDE = 8;
/** The errors of a bin besides that of counting its pairs: of sampling the fields, the stations, and of the shapes. */
const ERROR = { fields: 0.15, stations: 0.2, shapes: 0.005 };
/** How far the logarithm of a given scale's variance is expected to be off. */
const PRIOR_ERROR = 0.2;

export const halfSquareOf = ({ white, short, long }: Scales, r: number) =>
  [short, long].reduce(
    (sum, scale) => sum + (scale ? scale.variance * (1 - correlationFunction(scale)(r)) : 0),
    white,
  );

/** The standard error of each bin, as a share of its value. */
export const relativeErrors = ({ pairs, cycles }: Variogram) =>
  pairs.map((n) =>
    Math.sqrt((2 + 2 * cycles * ERROR.stations ** 2) / n + ERROR.fields ** 2 / cycles + ERROR.shapes ** 2),
  );

/** The steps of the lengths that are sought. Without a short one there is no short scale. */
interface Steps {
  long: number;
  short?: number;
}

/** A grid, then a search that narrows round the best point. */
function search(
  starts: Steps[],
  moves: (from: Steps, by: number) => Steps[],
  fit: (steps: Steps) => ScalesFit | undefined,
): ScalesFit[] {
  let best: { steps: Steps; fit: ScalesFit } | undefined;
  const improves = (steps: Steps) => {
    const found = fit(steps);
    if (!found || (best && found.misfit >= best.fit.misfit)) return false;
    best = { steps, fit: found };
    return true;
  };
  starts.forEach(improves);
  for (let by = STRIDE; best && by >= 1;) if (!moves(best.steps, by).map(improves).includes(true)) by /= 2;
  return best ? [best.fit] : [];
}

const alongLong = ({ long, short }: Steps, by: number) =>
  [-by, by].map((move) => ({ long: long + move, short }));
const alongShort = ({ long, short = 0 }: Steps, by: number) =>
  [-by, by].map((move) => ({ long, short: short + move }));
const alongBoth = (from: Steps, by: number) => [
  ...alongLong(from, by),
  ...[from, ...alongLong(from, by)].flatMap((each) => alongShort(each, by)),
];

/**
 * Gives the best fit of each family: white alone, and each long shape without and with a short scale.
 * @param variogram It sets the weights, and the lengths that are tried.
 * @param prior A long scale that is thought likely. It adds two families in which only its variance may change.
 */
export function fitterFor(variogram: Variogram, prior?: Scale): (curve: Curve) => ScalesFit[] {
  const { distance, halfSquare, variance } = variogram;
  const errors = relativeErrors(variogram);
  const weights = halfSquare.map((value, bin) => 1 / (errors[bin] * Math.max(value, 1e-6 * variance)));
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
  const [longs, shorts] = [stepsTo(most, STRIDE), stepsTo(mostShort, 2 * STRIDE)];

  const made = FIT_SHAPES.map(() => new Map<number, number[]>());
  function columnOf(shape: FitShape, step: number): number[] {
    const known = made[FIT_SHAPES.indexOf(shape)];
    if (!known.has(step)) {
      const rho = correlationFunction({ shape, length: lengthAt(step) });
      known.set(
        step,
        distance.map((r, bin) => weights[bin] * (1 - rho(r))),
      );
    }
    return known.get(step) as number[];
  }

  return (curve) => {
    const target = curve.halfSquare.map((value, bin) => weights[bin] * value);
    const total = dot(target, target);

    /** The variances enter linearly. None may be negative, and their sum should not pass the variance of the rows. */
    function solve(columns: number[][]) {
      const right = columns.map((column) => dot(column, target));
      const parts = [...right];
      if (
        !solveSmall(
          columns.map((a) => columns.map((b) => dot(a, b))),
          parts,
        ) ||
        parts.some((part) => part < 0)
      )
        return undefined;
      const excess = Math.max(0, parts.reduce((sum, part) => sum + part) - curve.variance);
      return { parts, misfit: Math.max(0, total - dot(parts, right)) + (sillWeight * excess) ** 2 };
    }

    const fitWith =
      (shape: FitShape, given?: Scale) =>
      ({ long, short }: Steps): ScalesFit | undefined => {
        const ratio = given ? LEAST_RATIO.given : LEAST_RATIO.sought;
        if (!given && (long < least || long > most)) return undefined;
        if (
          short !== undefined &&
          (short < least || short > mostShort || AS_SOAR[shape] * lengthAt(long) < ratio * lengthAt(short))
        )
          return undefined;
        const shared = [
          columnOf(shape, long),
          ...(short === undefined ? [] : [columnOf(SHORT_SHAPE, short)]),
        ];
        const found = solve([...shared, weights]) ?? solve(shared);
        if (!found) return undefined;
        const { parts, misfit } = found;
        return {
          white: parts[shared.length] ?? 0,
          long: { variance: parts[0], shape, length: lengthAt(long) },
          short:
            short === undefined
              ? undefined
              : { variance: parts[1], shape: SHORT_SHAPE, length: lengthAt(short) },
          misfit: misfit + (given ? (Math.log(parts[0] / given.variance) / PRIOR_ERROR) ** 2 : 0),
          sought: Number(!given) + Number(short !== undefined),
        };
      };

    const flat = solve([weights]);
    const given = prior && { long: stepOf(prior.length), fit: fitWith(prior.shape, prior) };
    return [
      ...(flat ? [{ white: flat.parts[0], misfit: flat.misfit, sought: 0 }] : []),
      ...FIT_SHAPES.flatMap((shape) => [
        ...search(
          longs.map((long) => ({ long })),
          alongLong,
          fitWith(shape),
        ),
        ...search(
          longs.flatMap((long) => shorts.map((short) => ({ long, short }))),
          alongBoth,
          fitWith(shape),
        ),
      ]),
      ...(given ? search([{ long: given.long }], () => [], given.fit) : []),
      ...(given
        ? search(
            shorts.map((short) => ({ long: given.long, short })),
            alongShort,
            given.fit,
          )
        : []),
    ];
  };
}
