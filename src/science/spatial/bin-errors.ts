/** How far each bin of a variogram may be off, which sets its weight in a fit. */
import { dot, mean, sum } from '../../numerics/vectors';
import type { Variogram } from './variogram';

/** The errors of a bin besides that of counting its pairs: of sampling the fields and the stations, and of the shapes. */
const ERROR = { fields: 0.15, stations: 0.2, shapes: 0.005 };
/** The nearest bins, whose error is mostly that of counting. */
const NEAR_BINS = 8;
/** The error, as a share, to which a bin's expected value is pooled with its neighbours. */
const POOLED_ERROR = 0.05;

/**
 * The relative variance that one pair brings: 2 if pairs are independent. Errors that last, and stations' biases, make
 * the same places count again in each cycle, and the replicates of the nearest bins show by how much.
 */
function varianceOfAPair({ pairs, halfSquare, cycles, replicates }: Variogram): number {
  const near = pairs.slice(0, Math.min(NEAR_BINS, pairs.length >> 1));
  const seen = replicates.map((curves) =>
    mean(
      near.map(
        (n, bin) => n * mean(curves.map((curve) => (curve.halfSquare[bin] / halfSquare[bin] - 1) ** 2 || 0)),
      ),
    ),
  );
  return Math.max(2 + 2 * cycles * ERROR.stations ** 2, ...seen.filter(Number.isFinite));
}

/** The standard error of each bin, as a share of its value. */
export function relativeErrors(variogram: Variogram): number[] {
  const each = varianceOfAPair(variogram);
  return variogram.pairs.map((n) =>
    Math.sqrt(each / n + ERROR.fields ** 2 / variogram.cycles + ERROR.shapes ** 2),
  );
}

/** About what each bin would be without noise. Weights from a bin's own value would favour those that are low by chance. */
export function expectedValues(variogram: Variogram): number[] {
  const { pairs, halfSquare } = variogram;
  const enough = varianceOfAPair(variogram) / POOLED_ERROR ** 2;
  return pairs.map((_, bin) => {
    const around = (values: number[], reach: number) =>
      values.slice(Math.max(0, bin - reach), bin + reach + 1);
    let reach = 0;
    while (reach < NEAR_BINS / 2 && sum(around(pairs, reach)) < enough) reach++;
    return dot(around(pairs, reach), around(halfSquare, reach)) / sum(around(pairs, reach));
  });
}
