/** A tuning's values, under their fixed names, and its warnings. */
import { FORMS } from '../../science/tuning/impact';
import type { RawCase, RawValues } from '../kind';
import type { Tuning } from './compute';

type Values = RawValues;

/** With G′ above this, 20 iterations leave more than half of the error. */
const SLOW = 0.97;

const under = (prefix: string, values: Values = {}): Values =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${prefix}.${name}`, value]));
const forms = (prefix: string, list?: number[]) =>
  under(prefix, list && Object.fromEntries(FORMS.map((name, i) => [name, list[i]])));

function values(tuning: Tuning): Values {
  const { path, last, dfs, twiceJb, twiceJo, cycle, impact, actual } = tuning;
  const root = (v: number) => (v >= 0 ? Math.sqrt(v) : undefined);
  const sigmas = (i: number) => (path.every((v) => v[i] >= 0) ? path.map((v) => Math.sqrt(v[i])) : undefined);
  return {
    sigmaB: sigmas(0),
    sigmaO: sigmas(1),
    varianceB: path.map((v) => v[0]),
    varianceO: path.map((v) => v[1]),
    'tuned.sigmaB': root(last[0]),
    'tuned.sigmaO': root(last[1]),
    fixedPoints: tuning.fixed.points.length ? tuning.fixed.points.map(({ vo }) => vo) : undefined,
    convergenceRate: tuning.attractor?.slope,
    dfs,
    twiceJb,
    twiceJo,
    chiSquared: (twiceJb + twiceJo) / actual.n,
    'coefficient.background': dfs > 0 ? twiceJb / dfs : undefined,
    'coefficient.observations': actual.n - dfs > 1e-9 ? twiceJo / (actual.n - dfs) : undefined,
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

function warnings(tuning: Tuning): string[] {
  const { map, fixed, attractor, subsets, experiment } = tuning;
  const found: string[] = [];
  if (map.total > 0 && (fixed.flat || (attractor && attractor.slope > SLOW)))
    found.push(
      'The two assumed length scales are too close to separate: the iteration corrects the sum of the variances, but hardly their ratio.',
    );
  if (experiment.assumed.background.sigma === 0 || experiment.assumed.observations.sigma === 0)
    found.push(
      'An assumed sigma of 0 is a false fixed point of the iteration. Start from a positive value to tune it.',
    );
  if (tuning.sensitive || subsets?.sensitive)
    found.push(
      'HBHᵀ + R is singular in double precision, and the values depend on the cut-off of its pseudo-inverse. Shorten a correlation length, or use fewer points.',
    );
  for (const side of ['actual', 'assumed'] as const)
    for (const [name, spectrum] of [
      ['background', tuning[side].b],
      ['observations', tuning[side].o],
    ] as const)
      if (spectrum.some((x) => x < -1e-9 * Math.abs(spectrum[0])))
        found.push(
          `${side}.${name}.correlation has negative eigenvalues on this circle. They are used as they are, but count as 0 in cycle and impact. Shorten its length.`,
        );
  for (const [name, value] of Object.entries(tuning.analysisVariance))
    if (value < -1e-12 * map.total)
      found.push(
        `analysisVariance.${name} is negative, since the assumed statistics do not fit the innovations. It is reported as it is.`,
      );
  if (tuning.path.flat().some((v) => v < 0))
    found.push('A tuned variance is negative, so its sigma is left out. See varianceB and varianceO.');
  if (subsets?.singular)
    found.push("subsets.randomisedDfs is left out: (3) does not hold when the sets' HBHᵀ + R is singular.");
  if (subsets && !subsets.values.precision)
    found.push(
      "subsets.precision is left out, and perhaps subsets.coefficient: a set's assumed R is singular.",
    );
  return found;
}

export const outcomeOf = (tuning: Tuning): RawCase => ({
  values: values(tuning),
  warnings: warnings(tuning),
});
