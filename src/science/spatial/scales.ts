/**
 * The variance of O−B in three parts. Half the mean squared difference of pairs is then
 * γ(r) = white + short·(1 − ρ_short(r)) + long·(1 − ρ_long(r)).
 */
import { correlationFunction } from '../correlation';
import type { FitShape } from './hollingsworth-lonnberg';

export interface Scale {
  variance: number;
  shape: FitShape;
  length: number;
}

export interface Scales {
  white: number;
  /** The part of `white` that the rows of one place share, where places repeat in a cycle. */
  samePlace?: number;
  short?: Scale;
  long?: Scale;
}

/** `samePlace` as a scale that is over within a metre. */
export const samePlaceScale = (variance: number): Scale => ({ variance, shape: 'gaussian', length: 1e-4 });

export const halfSquareOf = ({ white, short, long }: Scales, r: number) =>
  [short, long].reduce(
    (sum, scale) => sum + (scale ? scale.variance * (1 - correlationFunction(scale)(r)) : 0),
    white,
  );
