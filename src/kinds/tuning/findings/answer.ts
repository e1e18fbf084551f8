/** An optional section is the experiment's subject. Without one, the iteration is. */
import { greatest } from 'd3-array';
import { formatNumber as f, formatPercent, shorten } from '../../../numerics/wording';
import type { Answer, Headline } from '../../../results/result';
import type { Tuning } from '../compute';
import { diagnosedSets, laggedCorrelation, missOf } from '../values';
import { CLOSE, iterationAnswer } from './iteration';

export interface Subject {
  answer: Answer;
  headline: Headline[];
  first: string[];
}

/** Innovations that correlate less than this from one cycle to the next count as white. */
const WHITE = 0.005;

function subsetSubject(tuning: Tuning): Subject | undefined {
  const worst = greatest(diagnosedSets(tuning), missOf);
  if (!worst) return undefined;
  const { diagnosed, actual, assumed } = worst;
  const name = shorten(worst.name, 24);
  const answer: Answer =
    missOf(worst) <= CLOSE
      ? {
          text: `One diagnosis finds every set's observation error to within ${formatPercent(CLOSE)}.`,
          tone: 'good',
        }
      : {
          text: `One diagnosis of each set is furthest out for ${name}: it takes the assumed error of ${f(assumed)} to ${f(diagnosed)}, and the actual one is ${f(actual)}.`,
          tone: 'caution',
        };
  const headline = [
    { label: `Diagnosed, ${name}`, value: diagnosed },
    { label: 'Actual', value: actual },
    { label: 'Assumed', value: assumed },
  ];
  return { answer, headline, first: ['subset-errors', 'subset-dfs'] };
}

function cycleSubject(tuning: Tuning): Subject | undefined {
  const correlation = laggedCorrelation(tuning);
  if (correlation === undefined) return undefined;
  const text =
    Math.abs(correlation) < WHITE
      ? 'With the assumed gain, successive innovations are all but uncorrelated, as with the right one, so they show no fault.'
      : `Successive innovations correlate ${f(correlation, 2)} with the assumed gain and not at all with the right one, so they show that the gain is wrong.`;
  const headline = [{ label: 'Correlation of successive innovations', value: correlation }];
  return { answer: { text }, headline, first: ['lagged'] };
}

function impactSubject({ impact }: Tuning): Subject | undefined {
  if (!impact) return undefined;
  // With the right gain, the form at the analysis is zero but for rounding.
  const [exact, background, analysis] = impact.assumed.map((x) =>
    Math.abs(x) < 1e-12 * Math.abs(impact.assumed[0]) ? 0 : x,
  );
  const text = `The observations change the forecast error variance by ${f(exact)}; a first-order estimate gives ${f(background)} at the background and ${f(analysis)} at the analysis.`;
  const headline = [
    { label: 'Forecast impact', value: exact },
    { label: 'First order, background', value: background },
    { label: 'First order, analysis', value: analysis },
  ];
  return { answer: { text }, headline, first: ['impact'] };
}

function iterationSubject(tuning: Tuning): Subject {
  const [background, observations] = tuning.last.map((variance) => Math.sqrt(variance));
  const headline = [
    { label: 'Tuned observation error', value: observations },
    { label: 'Actual', value: tuning.experiment.actual.observations.sigma },
    { label: 'Tuned background error', value: background },
  ];
  const first = ['convergence', 'map', 'observation-spectrum', 'background-spectrum'];
  return { answer: iterationAnswer(tuning), headline, first };
}

/** The first gives the answer, and the others give findings. */
export const subjectsOf = (tuning: Tuning): Subject[] =>
  [subsetSubject, cycleSubject, impactSubject, iterationSubject].flatMap((subject) => subject(tuning) ?? []);

export function answerOf([leading, ...others]: Subject[]): Subject {
  return { ...leading, first: [...leading.first, ...others.map(({ first: [main] }) => main)] };
}
