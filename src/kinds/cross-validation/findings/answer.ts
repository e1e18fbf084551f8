/** How good the analysis is and which error ratio is best, as far as the data can say. */
import { formatQuantity } from '../../../numerics/units';
import { formatNumber } from '../../../numerics/wording';
import type { Answer, Headline, NextStep } from '../../../results/result';
import { fitting } from '../../shared/sweep-answer';
import type { Validation } from '../compute';
import { hasMoved } from './buffer';
import { hasRoughAnswer } from './local';
import { secondSystemAnswer } from './second-system';
import { isHandful } from './warnings';

const SEARCH: NextStep = {
  label: 'Search for the best ratio',
  reason: 'Two iterations would find the error ratio and the length that do best at withheld stations.',
  fields: { iterations: 2 },
};

const root = (variance: number) => Math.sqrt(Math.max(0, variance));

/** The answer from the stations alone. */
export function stationAnswer(validation: Validation): Answer {
  const { shown, optimum, drift, steps, buffer, unit } = validation;
  const { analysisVariance, passiveVarOma, varianceB } = shown.estimates;
  const size = (variance: number) => formatQuantity(root(variance), unit);
  const [ratio, length] = [formatNumber(shown.ratio), formatQuantity(shown.correlation.length, 'km')];
  const negative = analysisVariance.crossValidation < 0;
  const error = negative ? `at most ${size(passiveVarOma)}` : size(analysisVariance.crossValidation);
  const next = steps.length === 0 ? SEARCH : undefined;
  const doubt = (text: string): Answer => ({ text, tone: 'caution', next });
  if (drift)
    return doubt(
      `The search found no optimum; if the starting error ratio of ${ratio} is right, the analysis error at withheld stations is ${error}.`,
    );
  if (hasMoved(buffer)) {
    const [from, to] = [buffer.plain, buffer.buffered].map((each) => formatNumber(each.ratio, 2));
    return {
      text: `The best error ratio goes from ${from} to ${to} once stations within ${formatQuantity(buffer.distance, 'km')} are withheld too, so an analysis error of ${error} may be wrong.`,
      tone: 'caution',
    };
  }
  if (negative)
    return doubt(
      `An error ratio of ${ratio} implies a negative variance, so only a bound holds: the analysis error at withheld stations is ${error}.`,
    );
  if (hasRoughAnswer(shown))
    return {
      text: `With an error ratio of ${ratio}, local analyses have an error of ${error} at withheld stations, but an exact one may differ.`,
      tone: 'caution',
    };
  if (isHandful(validation))
    return doubt(
      `The data are too few to be sure, but an error ratio of ${ratio} gives an analysis error of ${error} at withheld stations.`,
    );
  const skill = `the analysis error at withheld stations is ${error}`;
  const checked = buffer.outcome === 'steady';
  const unshared = 'close stations share no error';
  const [lead, end] = optimum
    ? [
        `The best error ratio is ${ratio} ${steps.length > 1 ? 'with a length of' : 'at the given'} ${length}: ${skill}`,
        checked ? '.' : `, if ${unshared}.`,
      ]
    : [`If the error ratio of ${ratio} is right${checked ? '' : ` and ${unshared}`}, ${skill}`, '.'];
  const text = fitting(`${lead}, against ${size(varianceB)} for the background${end}`, lead + end);
  return { text, next };
}

function stationHeadline({ shown, drift, optimum, buffer, unit }: Validation): Headline[] {
  const { ratio, correlation, estimates, intervals } = shown;
  const variance = estimates.analysisVariance.crossValidation;
  const [low, high] = intervals?.crossValidation.map(root) ?? [];
  return [
    variance < 0
      ? { label: 'Analysis error, at most', value: root(estimates.passiveVarOma), unit }
      : { label: 'Analysis error', value: root(variance), unit, interval: intervals && [low, high] },
    {
      label:
        optimum && !hasMoved(buffer) ? 'Best error ratio' : drift ? 'Starting error ratio' : 'Error ratio',
      value: ratio,
    },
    { label: drift ? 'Starting length' : 'Correlation length', value: correlation.length, unit: 'km' },
  ];
}

export function answerOf(validation: Validation) {
  const { second, shown, unit } = validation;
  const [own, first] = [
    stationHeadline(validation),
    ['ratio-curve', 'estimates', 'passive-active', 'perceived-map'],
  ];
  if (!second?.estimated) return { answer: stationAnswer(validation), headline: own, first };
  const { sigmas, changes } = second.estimated.errors;
  return {
    answer: secondSystemAnswer(second.estimated, second.unit),
    headline: [
      { label: "Second system's error", value: sigmas[changes.length], unit: second.unit },
      { label: "Stations' error", value: root(shown.estimates.varianceO), unit },
      own[0],
    ],
    first: ['second-system-covariance', 'second-system-distance', 'second-system-convergence', 'estimates'],
  };
}
