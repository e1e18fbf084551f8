/** The values, under their fixed names, and the scalars that sweeps read. */
import { max } from 'd3-array';
import { FORMS } from '../../science/tuning/impact';
import type { RawValues } from '../kind';
import type { Tuning } from './compute';
import type { Experiment } from './schema';

const under = (prefix: string, values: RawValues = {}): RawValues =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${prefix}.${name}`, value]));
const forms = (prefix: string, list?: number[]) =>
  under(prefix, list && Object.fromEntries(FORMS.map((name, i) => [name, list[i]])));

const root = (variance: number) => (variance >= 0 ? Math.sqrt(variance) : undefined);

export function valuesOf(tuning: Tuning): RawValues {
  const { iterates, last, dfs, twiceJb, twiceJo, cycle, impact, cost } = tuning;
  const sigmas = (i: number) =>
    iterates.every((v) => v[i] >= 0) ? iterates.map((v) => Math.sqrt(v[i])) : undefined;
  return {
    sigmaB: sigmas(0),
    sigmaO: sigmas(1),
    varianceB: iterates.map((v) => v[0]),
    varianceO: iterates.map((v) => v[1]),
    'tuned.sigmaB': root(last[0]),
    'tuned.sigmaO': root(last[1]),
    fixedPoints: tuning.fixed.points.length ? tuning.fixed.points.map(({ vo }) => vo) : undefined,
    convergenceRate: tuning.stablePoint?.slope,
    dfs,
    twiceJb,
    twiceJo,
    chiSquared: cost.total.ratio,
    'coefficient.background': cost.background.ratio,
    'coefficient.observations': cost.observations.ratio,
    ...under('analysisVariance', { ...tuning.analysisVariance, optimal: tuning.optimal }),
    ...under('delta', tuning.delta),
    ...under('subsets', tuning.subsets?.values),
    ...under('cycle.assumed', cycle?.assumed),
    ...under('cycle.right', cycle?.right),
    ...forms('impact.assumed', impact?.assumed),
    ...forms('impact.right', impact?.right),
    ...forms('impact.simulated', impact?.sampled.mean),
    ...forms('impact.standardError', impact?.sampled.error),
  };
}

/** Each set's error as one diagnosis gives it, beside the assumed and the actual one. */
export function diagnosedSets({ subsets, experiment }: Tuning) {
  const coefficients = subsets?.values.coefficient;
  if (!subsets || !coefficients) return [];
  return (experiment.subsets?.sets ?? []).map(({ actual, assumed = actual }, i) => ({
    name: subsets.names[i],
    actual: actual.sigma,
    assumed: assumed.sigma,
    diagnosed: assumed.sigma * Math.sqrt(Math.max(coefficients[i], 0)),
  }));
}

/** The share of a set's actual error by which its diagnosis is out. */
export const missOf = ({ diagnosed, actual }: { diagnosed: number; actual: number }): number =>
  Math.abs(diagnosed - actual) <= 1e-12 * actual ? 0 : Math.abs(diagnosed / actual - 1);

/** Of innovations one cycle apart, with the assumed gain. Rounding error counts as none. */
export function laggedCorrelation({ cycle }: Tuning): number | undefined {
  const [variance = 0, lagged = 0] = cycle?.assumed.lagged ?? [];
  if (!(variance > 0)) return undefined;
  return Math.abs(lagged) < 1e-12 * variance ? 0 : lagged / variance;
}

export type Scalars = ReturnType<typeof scalarsOf>;

export function scalarsOf(tuning: Tuning) {
  const { last, stablePoint, analysisVariance, impact, experiment } = tuning;
  return {
    worstSetMiss: max(diagnosedSets(tuning), (set) => 100 * missOf(set)),
    laggedCorrelation: laggedCorrelation(tuning),
    actualB: experiment.actual.background.sigma,
    actualO: experiment.actual.observations.sigma,
    sigmaB: root(last[0]),
    sigmaO: root(last[1]),
    convergenceRate: stablePoint?.slope,
    analysisVariance,
    /** With the assumed gain, in the order of FORMS. */
    impact: impact?.assumed,
  };
}

/** About how many numbers the values hold. */
export const sizeOf = ({ iterations, subsets, cycle }: Experiment): number =>
  60 + 4 * iterations + 9 * (subsets?.sets.length ?? 0) + 6 * (cycle?.lags ?? 0);
