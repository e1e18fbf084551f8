import { row } from '../../../numerics/matrix';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Headline, Finding } from '../../../results/result';
import { largestDeviation, deviations, variances } from '../../../science/two-attractor/gaussian';
import type { Attractors } from '../compute';

const withError = (value: number, error?: number) =>
  formatNumber(value) + (error === undefined ? '' : ` ± ${formatNumber(error, 1)}`);

function likelihoodFindings({
  likelihood,
  representation,
  bias,
  sampled,
  problem,
  shown,
}: Attractors): Finding[] {
  const k = shown.observation;
  const [total, own] = [likelihood.covariance, representation].map((each) => variances(each)[k]);
  const name = bias.length === 1 ? 'the observation' : `observation ${k + 1}`;
  const climate = largestDeviation(row(problem.H, k), deviations(problem.truths[0].covariance));
  const widening =
    own <= 1e-12 * climate ** 2
      ? `The forecast state fixes what ${name} sees, so it has no representation error.`
      : `Many true states share one forecast state, so ${name} has a representation variance of ` +
        `${withError(own, sampled && variances(sampled.observed.covarianceError)[k])}: ${formatPercent(own / total)} of its total, ${formatNumber(total)}.`;
  const centre = withError(likelihood.mean[k], sampled?.observed.meanError[k]);
  const shift = Math.abs(bias[k]) <= 1e-12 * climate ? 'no bias' : `a bias of ${formatNumber(bias[k])}`;
  return [
    { text: widening },
    { text: `Given the forecast state, its likelihood is centred on ${centre}: ${shift} from H_f x_f.` },
  ];
}

function cycleFinding({
  solution: { forecasts, linearEstimates },
  sampled,
  shown: { forecast: k },
}: Attractors): Finding[] {
  const cycles = forecasts.length - 1;
  if (cycles === 0) return [];
  const [first, last] = [forecasts[0], forecasts[cycles]].map(({ mean, covariance }) => ({
    mean: formatNumber(mean[k]),
    variance: formatNumber(variances(covariance)[k]),
  }));
  const name = forecasts[0].mean.length === 1 ? 'the forecast state' : `forecast component ${k + 1}`;
  const end = withError(forecasts[cycles].mean[k], sampled?.forecasts[cycles].meanError[k]);
  const linear = sampled
    ? ` The best linear estimate (2.17) is ${formatNumber(linearEstimates[cycles - 1][k])}.`
    : '';
  return [
    {
      text: `Over ${formatCount(cycles, 'cycle')}, the mean of ${name} moves from ${first.mean} to ${end}, and its variance from ${first.variance} to ${last.variance}.${linear}`,
    },
  ];
}

function methodFinding(attractors: Attractors): Finding {
  const { gains, bayes = 0 } = attractors.checks;
  if (attractors.sampled) {
    const range = attractors.sampled.cells.map(
      ({ covariance }) => variances(covariance)[attractors.shown.observation],
    );
    const [least, most] = [Math.min(...range), Math.max(...range)].map((v) => formatNumber(v, 2));
    return {
      text: `The map is nonlinear: the representation variance runs from ${least} to ${most} with the state. Errors are standard errors of ${formatNumber(attractors.experiment.samples)} samples.`,
    };
  }
  const worst = Math.max(gains, bayes);
  return worst < 1e-8
    ? {
        text: "The two gains (2.23a, b) agree, and so do the two forms of Bayes' rule (2.8a, b).",
        tone: 'good',
      }
    : {
        text: `The two gains, or the two forms of Bayes' rule, differ by ${formatNumber(worst, 2)}: the problem is singular or nearly so.`,
        tone: 'caution',
      };
}

export const findingsOf = (attractors: Attractors): Finding[] => [
  ...likelihoodFindings(attractors),
  ...cycleFinding(attractors),
  methodFinding(attractors),
];

export function headlineOf(attractors: Attractors): Headline[] {
  const k = attractors.shown.observation;
  return [
    { label: 'Representation variance', value: variances(attractors.representation)[k] },
    { label: 'Bias', value: attractors.bias[k] },
  ];
}
