import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import { variances } from '../../../science/two-attractor/gaussian';
import type { Attractors } from '../compute';
import { climateSpread, observationName } from './answer';

const withError = (value: number, error?: number) =>
  formatNumber(value) + (error === undefined ? '' : ` ± ${formatNumber(error, 1)}`);

function biasFinding(attractors: Attractors): Finding {
  const { likelihood, bias, sampled, shown } = attractors;
  const k = shown.observation;
  const centre = withError(likelihood.mean[k], sampled?.observed.meanError[k]);
  const none = Math.abs(bias[k]) <= 1e-12 * climateSpread(attractors);
  return {
    text: `Given the forecast state, ${observationName(attractors)} is centred on ${centre}: ${none ? 'no bias' : `a bias of ${formatNumber(bias[k])}`} from H_f x_f.`,
  };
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
    ? ` The best linear estimate is ${formatNumber(linearEstimates[cycles - 1][k])}.`
    : '';
  return [
    {
      text: `Over ${formatCount(cycles, 'cycle')}, the mean of ${name} moves from ${first.mean} to ${end}, and its variance from ${first.variance} to ${last.variance}.${linear}`,
    },
  ];
}

function methodFinding(attractors: Attractors): Finding {
  const { gains, bayes = 0 } = attractors.checks;
  if (attractors.sampled)
    return {
      text: `The map is given by formulas, so the densities are sampled. Each ± is a standard error of ${formatNumber(attractors.experiment.samples)} samples.`,
    };
  const worst = Math.max(gains, bayes);
  return worst < 1e-8
    ? {
        text: "The two gains agree, and so do the two forms of Bayes' rule.",
        tone: 'good',
      }
    : {
        text: `The two gains, or the two forms of Bayes' rule, differ by ${formatNumber(worst, 2)}: the problem is singular or nearly so.`,
        tone: 'caution',
      };
}

export const findingsOf = (attractors: Attractors): Finding[] => [
  biasFinding(attractors),
  ...cycleFinding(attractors),
  methodFinding(attractors),
];
