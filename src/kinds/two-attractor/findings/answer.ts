/** Where representation error comes from, in a sentence. */
import { extent } from 'd3-array';
import { row } from '../../../numerics/matrix';
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Answer, Headline } from '../../../results/result';
import { deviations, largestDeviation, variances } from '../../../science/two-attractor/gaussian';
import type { Summary, SweepAxis, SweptCase } from '../../kind';
import { rangeAnswer, variesOnly } from '../../shared/sweep-answer';
import type { Attractors } from '../compute';
import type { Experiment } from '../schema';
import type { Scalars } from '../values';

/** Samples near one forecast state keep about this share of the climate's variance, even if the map has an inverse. */
const SAMPLED_FLOOR = 1e-3;

/** The scale against which the shown observation's error and bias count as none. */
export const climateSpread = ({ problem, shown }: Attractors) =>
  largestDeviation(row(problem.H, shown.observation), deviations(problem.truths[0].covariance));

export const observationName = ({ bias, shown }: Attractors) =>
  bias.length === 1 ? 'the observation' : `observation ${shown.observation + 1}`;

function sentenceOf(attractors: Attractors): Answer {
  const { likelihood, representation, sampled, solution, shown } = attractors;
  const shownVariance = (covariance: typeof representation) => variances(covariance)[shown.observation];
  const [total, own] = [likelihood.covariance, representation].map(shownVariance);
  const [name, climate] = [observationName(attractors), climateSpread(attractors) ** 2];
  const { possible } = solution.conversion;
  if (sampled && !possible)
    return {
      text: `No sampled true state gives this forecast state, so the representation variance of ${name}, ${formatNumber(own)}, is only extrapolated.`,
      tone: 'caution',
    };
  if (own <= 1e-12 * climate)
    return { text: `The forecast state fixes what ${name} sees, so it has no representation error.` };
  if (!sampled) {
    const state = possible ? 'one forecast state' : 'the nearest possible forecast state';
    return {
      text: `Many true states share ${state}, so ${name} has a representation variance of ${formatNumber(own)}: ${formatPercent(own / total)} of its whole error variance.`,
    };
  }
  if (own <= SAMPLED_FLOOR * climate)
    return {
      text: `This forecast state all but fixes what ${name} sees: its sampled representation variance is only ${formatNumber(own, 2)}.`,
    };
  const [least = own, most = own] = extent(sampled.cells, ({ covariance }) => shownVariance(covariance));
  return {
    text: `Many true states share one forecast state, so ${name} has a representation variance: ${formatNumber(own)} at this state, and ${formatNumber(least, 2)} to ${formatNumber(most, 2)} at others.`,
  };
}

function headlineOf({ representation, bias, sampled, problem, shown: { observation: k } }: Attractors) {
  const around = (value: number, error?: number): Pick<Headline, 'value' | 'interval'> => ({
    value,
    interval: error === undefined ? undefined : [value - 1.96 * error, value + 1.96 * error],
  });
  const errors = sampled?.observed;
  return [
    {
      label: 'Representation variance',
      ...around(variances(representation)[k], errors && variances(errors.covarianceError)[k]),
    },
    { label: 'Bias', ...around(bias[k], errors?.meanError[k]) },
    { label: 'Instrument variance', value: variances(problem.Ri)[k] },
  ];
}

export const answerOf = (attractors: Attractors) => ({
  answer: sentenceOf(attractors),
  headline: headlineOf(attractors),
  first: ['state-variance', 'conversion', 'likelihood', attractors.sampled ? 'state-bias' : 'forecast'],
});

export function summarise(cases: SweptCase<Experiment, Scalars>[], axes: SweepAxis[]): Partial<Summary> {
  // The instrument leaves representation error as it is, and shows in the posterior.
  if (variesOnly(axes, /^observations\.(errorCovariance|values)/))
    return {
      ...rangeAnswer(cases, axes, { name: 'posterior variance', of: (s) => s.finalForecastVariance }),
      first: ['variances', 'forecast', 'likelihood'],
    };
  return {
    ...rangeAnswer(cases, axes, { name: 'representation variance', of: (s) => s.representationVariance }),
    first: ['variances', 'likelihood', 'forecast'],
  };
}
