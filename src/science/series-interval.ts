/** The 95% interval of the mean of a series in time, whose neighbouring terms may be correlated. */
import { studentQuantile } from '../numerics/student';
import { dot, mean } from '../numerics/vectors';

/** With fewer independent terms than this, a series cannot show how far its mean strays. */
export const FEWEST_EFFECTIVE = 5;

/** A short series hides its own correlation, so the degrees of freedom of a correlated one stop here. */
const LEAST_FREEDOM = 3;

export interface SeriesSpread {
  /** Of the sum of the terms. */
  variance: number;
  /** The degrees of freedom of that variance. */
  freedom: number;
  /** How many independent terms would fix the mean as well. */
  effective: number;
}

/** The correlation of neighbours among residuals that sum to zero, less its bias of −(1 + 4r)/n. */
export function neighbourCorrelation(residuals: number[]): number {
  const [n, squares] = [residuals.length, dot(residuals, residuals)];
  if (n < 5 || !(squares > 0)) return 0;
  return ((n * dot(residuals.slice(1), residuals.slice(0, -1))) / squares + 1) / (n - 4);
}

/** Takes two or more residuals, which sum to zero, as a first-order autoregression. A negative correlation earns nothing. */
export function seriesSpread(
  residuals: number[],
  correlation = neighbourCorrelation(residuals),
): SeriesSpread {
  const n = residuals.length;
  const r = Math.max(0, Math.min(correlation, 1 - 2 / n));
  // The sum of all n² correlations. The residuals' squares fall short of n variances by 1/n of it.
  let all = n;
  for (let lag = 1, power = r; lag < n; lag++, power *= r) all += 2 * (n - lag) * power;
  const effective = (n * n) / all;
  return {
    variance: (dot(residuals, residuals) * all) / (n - all / n),
    freedom: Math.min(n - 1, Math.max(LEAST_FREEDOM, effective - 1)),
    effective,
  };
}

export interface SeriesMean {
  value: number;
  interval: [low: number, high: number];
  /** Below `FEWEST_EFFECTIVE`, say that the interval may be too narrow. */
  effective: number;
}

/**
 * Undefined for fewer than two terms. Ten terms suffice for 90% coverage up to a correlation of about 0.5.
 * @param values In order of time, about evenly spaced.
 * @param weights Such as the rows behind each value; by default equal.
 */
export function seriesMean(values: ArrayLike<number>, weights?: ArrayLike<number>): SeriesMean | undefined {
  const n = values.length;
  if (n < 2) return undefined;
  const usual = weights ? mean(weights) : 1;
  const shares = Array.from(values, (_, i) => (weights?.[i] ?? 1) / (n * usual));
  const value = dot(shares, values);
  const { variance, freedom, effective } = seriesSpread(
    shares.map((share, i) => share * (values[i] - value)),
  );
  const half = studentQuantile(0.975, freedom) * Math.sqrt(variance);
  return { value, interval: [value - half, value + half], effective };
}
