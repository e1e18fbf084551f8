/** The best γ for a length, the most likely length for a γ, and the iteration of the two (§3.1). */
import { minimiseCostly } from '../../numerics/costly-minimum';
import type { Correlation } from '../correlation';
import type { Analysis } from './analysis';
import type { Estimates } from './estimates';
import type { Weighting } from './precision';

export interface Verified extends Weighting {
  times: Analysis[];
  estimates: Estimates;
}

/** The passes over the network that the searches need. */
export interface Analyses {
  verify(weighting: Weighting): Promise<Verified>;
  /** −2 ln L of the innovations. */
  deviance(weighting: Weighting, varianceB: number): Promise<number>;
}

export const RATIOS = { low: 1e-3, high: 1e3 };
/** Tried in the first and last searches, so that the curves of Fig. 2 show their whole shape. */
const CURVE_RATIOS = [0.01, 0.1, 0.3, 1, 3, 10];
/** The search for L runs far to either side of the network's extent. */
export const lengthBounds = (extent: number) => ({ low: 1e-4 * extent, high: 10 * extent });

export interface SearchStep {
  best: Verified;
  /** Every γ that was tried, in order. */
  curve: { ratio: number; passive: number; active: number }[];
  /** The bound of its search on which γ or the length lies, if it does. */
  ratioBound?: number;
  lengthBound?: number;
}

/** x and a neighbour on each side, within the bounds. */
export function near(x: number, { low, high }: typeof RATIOS, factor: number): number[] {
  const centre = Math.min(high / factor, Math.max(low * factor, x));
  return [Math.max(low, centre / factor), centre, Math.min(high, centre * factor)];
}

async function bestRatio(
  analyser: Analyses,
  correlation: Correlation,
  start: number[],
  known: Verified,
): Promise<SearchStep> {
  const curve: SearchStep['curve'] = [];
  let best: Verified | undefined;
  const passiveVariance = async (ratio: number) => {
    const reuse = known.ratio === ratio && known.correlation === correlation;
    const verified = reuse ? known : await analyser.verify({ correlation, ratio });
    const { passiveVarOma: passive, activeVarOma: active } = verified.estimates;
    curve.push({ ratio, passive, active });
    if (!best || passive < best.estimates.passiveVarOma) best = verified;
    return passive;
  };
  const { x, onBound } = await minimiseCostly(passiveVariance, { ...RATIOS, start });
  return {
    best: best ?? known,
    curve: curve.sort((a, b) => a.ratio - b.ratio),
    ratioBound: onBound ? x : undefined,
  };
}

async function likeliestLength(
  analyser: Analyses,
  { correlation, ratio, estimates }: Verified,
  extent: number,
) {
  const bounds = lengthBounds(extent);
  const deviance = (length: number) =>
    analyser.deviance({ correlation: { ...correlation, length }, ratio }, estimates.varianceB);
  return minimiseCostly(deviance, { ...bounds, start: near(correlation.length, bounds, 1.4) });
}

/** Entry 0 has the given length; each further one a new length, then the best γ for it. */
export async function iterate(
  analyser: Analyses,
  start: Verified,
  iterations: number,
  extent: number,
): Promise<SearchStep[]> {
  const given = start.ratio > RATIOS.low && start.ratio < RATIOS.high ? [start.ratio] : [];
  const steps = [await bestRatio(analyser, start.correlation, [...CURVE_RATIOS, ...given], start)];
  for (let k = 1; k <= iterations; k++) {
    const { best } = steps[k - 1];
    const { x: length, onBound } = await likeliestLength(analyser, best, extent);
    const ratios = k === iterations ? [...CURVE_RATIOS, best.ratio] : near(best.ratio, RATIOS, 1.2);
    const step = await bestRatio(analyser, { ...best.correlation, length }, ratios, best);
    steps.push({ ...step, lengthBound: onBound ? length : undefined });
  }
  return steps;
}
