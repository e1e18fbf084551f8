/** What each remedy for correlated observation errors would do to one analysis. Plain data. */
import { least } from 'd3-array';
import { partOf, type Progress } from '../../numerics/progress';
import { mean } from '../../numerics/vectors';
import { selectRows } from '../spatial/selection';
import { areSame, diagonalOf, type Covariances } from './covariances';
import { localVariances } from './local-errors';
import { analysisRms, bestInflation, INFLATIONS, modesOf, type Modes } from './modes';
import { inflatedRms, plainRms, searchSpacings, spacingsOf, type Spacing, type Trial } from './spacing';
import type { Errors } from './system';

export const METHODS = ['thin', 'superob'] as const;
export type Method = (typeof METHODS)[number];

/** From the simplest. All have a diagonal R. */
export const REMEDIES = [
  'diagonal',
  'inflation',
  'thin',
  'superob',
  'thinInflated',
  'superobInflated',
] as const;
export type RemedyName = (typeof REMEDIES)[number];

/** One way to use the observations, at its best. */
export interface Remedy extends Spacing {
  name: RemedyName;
  method: Method;
  inflation: number;
  rms: number;
  /** Which of its numbers lie at the end of their search. */
  atEnd: { distance: boolean; inflation: boolean };
}

export interface Comparison {
  remedies: Record<RemedyName, Remedy>;
  /** The simplest of those that do as well as any. */
  winner: RemedyName;
  /** With the actual R and the assumed B. */
  fullRms: number;
  /** With the actual R and B. */
  optimalRms: number;
  byInflation: { inflation: number[]; rms: number[] };
  byDistance: Record<Method, Trial[]>;
}

/** Errors within this share of each other count as equal. */
export const AS_GOOD = 1e-3;
const CURVE_POINTS = 61;

export const rmsOf = (variances: Float64Array) => Math.sqrt(mean(variances));

const trialOf = (spacing: Spacing, modes: Modes): Trial => ({
  ...spacing,
  rms: analysisRms(modes, 1),
  best: bestInflation(modes),
});

function bestOf(name: RemedyName, method: Method, trials: Trial[], inflate: boolean): Remedy {
  const errorOf = inflate ? inflatedRms : plainRms;
  // A gain no larger than rounding is no reason to drop an observation.
  const lowest = errorOf(least(trials, errorOf) ?? trials[0]);
  const trial = trials.find((each) => errorOf(each) <= lowest * (1 + 1e-9)) ?? trials[0];
  const { distance, kept, best } = trial;
  return {
    name,
    method,
    distance,
    kept,
    inflation: inflate ? (best.inflation ?? 1) : 1,
    rms: errorOf(trial),
    atEnd: { distance: distance > 0 && trial === trials.at(-1), inflation: inflate && best.atEnd },
  };
}

/**
 * @param assumed Its R gives only the variance of the diagonal one.
 * @param known What the caller has already: the modes of that diagonal R with every place, and the optimal error.
 */
export function compareRemedies(
  covariances: Covariances,
  { actual, assumed }: { actual: Errors; assumed: Errors },
  known: { modes: Modes; optimalRms: number },
  progress: Progress,
): Comparison {
  const { points } = covariances;
  const diagonal = { ...assumed, observations: diagonalOf(assumed.observations) };
  const spacings = spacingsOf(points);
  const whole = trialOf(spacings[0], known.modes);
  const [thin, superob] = METHODS.map((method, k) => {
    const attempt = (spacing: Spacing, part: Progress) => {
      const selection = selectRows(points, method, spacing.distance);
      return trialOf(spacing, modesOf({ covariances, actual, assumed: diagonal, selection }, part));
    };
    return searchSpacings(spacings, whole, attempt, partOf(progress, 0.45 * k, 0.45 * (k + 1)));
  });
  const remedies = {
    diagonal: bestOf('diagonal', 'thin', [whole], false),
    inflation: bestOf('inflation', 'thin', [whole], true),
    thin: bestOf('thin', 'thin', thin, false),
    superob: bestOf('superob', 'superob', superob, false),
    thinInflated: bestOf('thinInflated', 'thin', thin, true),
    superobInflated: bestOf('superobInflated', 'superob', superob, true),
  };
  const lowest = Math.min(...REMEDIES.map((name) => remedies[name].rms));
  const full = { covariances, actual, assumed: { ...assumed, observations: actual.observations } };
  const inflation = Array.from(
    { length: CURVE_POINTS },
    (_, i) => INFLATIONS.least * (INFLATIONS.most / INFLATIONS.least) ** (i / (CURVE_POINTS - 1)),
  );
  return {
    remedies,
    winner: REMEDIES.find((name) => remedies[name].rms <= lowest * (1 + AS_GOOD)) ?? 'diagonal',
    fullRms: areSame(assumed.background, actual.background)
      ? known.optimalRms
      : rmsOf(
          localVariances({ ...full, selection: selectRows(points, 'thin', 0) }, partOf(progress, 0.9, 1)),
        ),
    optimalRms: known.optimalRms,
    byInflation: { inflation, rms: inflation.map((each) => analysisRms(known.modes, each)) },
    byDistance: { thin, superob },
  };
}
