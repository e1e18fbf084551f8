/** The three parts of the variance of O−B and their lengths, with 95% intervals. */
import type { Estimate } from '../departures/intervals';
import { samplingError } from './sampling-error';
import type { Scales } from './scales';
import type { Split } from './split';
import type { Variogram } from './variogram';

/** The parts add up to the variance, so `long` includes what the rows of a whole cycle share. */
export interface Parts {
  white: Estimate;
  short: Estimate;
  long: Estimate;
  shortLength?: Estimate;
  longLength?: Estimate;
}

/** @param total The variance that is split: the variogram's own, and any mean that was left in. */
export function partsOf({ best, rivals, replicates }: Split, variogram: Variogram, total: number): Parts {
  /** On each side, the sampling error and the furthest rival add in quadrature. */
  function estimate(of: (scales: Scales, variance: number) => number | undefined): Estimate | undefined {
    const value = of(best, total);
    if (value === undefined) return undefined;
    const copies = replicates.map((fits, set) =>
      fits.flatMap(
        (fit, k) => of(fit, total + variogram.replicates[set][k].variance - variogram.variance) ?? [],
      ),
    );
    const error = samplingError(value, copies);
    if (error === undefined) return { value };
    const gaps = rivals.map((fit) => (of(fit, total) ?? value) - value);
    return {
      value,
      interval: [
        value - Math.hypot(error, Math.min(0, ...gaps)),
        value + Math.hypot(error, Math.max(0, ...gaps)),
      ],
    };
  }
  const mapped = (found: Estimate | undefined, map: (value: number) => number): Estimate | undefined =>
    found && {
      value: map(found.value),
      interval: found.interval && [map(found.interval[0]), map(found.interval[1])],
    };
  const variance = (of: (scales: Scales, variance: number) => number) =>
    mapped(estimate(of), (value) => Math.max(0, value)) as Estimate;
  const length = (name: 'short' | 'long') =>
    mapped(
      estimate((scales) => scales[name] && Math.log(scales[name].length)),
      Math.exp,
    );
  return {
    white: variance(({ white }) => white),
    short: variance(({ short }) => short?.variance ?? 0),
    long: variance(({ white, short }, all) => all - white - (short?.variance ?? 0)),
    shortLength: length('short'),
    longLength: length('long'),
  };
}
