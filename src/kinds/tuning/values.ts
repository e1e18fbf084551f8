/** The values, under their fixed names, and the scalars that sweeps read. */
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

export type Scalars = ReturnType<typeof scalarsOf>;

export function scalarsOf({ last, stablePoint, analysisVariance, impact, experiment }: Tuning) {
  return {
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
