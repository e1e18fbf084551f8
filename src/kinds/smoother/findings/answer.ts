/** What the smoother does to the errors and the gain, in a sentence. */
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Answer, Headline } from '../../../results/result';
import type { SampledCovariance } from '../../../science/smoother/simulation';
import type { Smoothing } from '../compute';
import { excessOf } from '../values';

/** Differences below this fraction are called negligible. */
export const NEGLIGIBLE = 0.005;

export const trueVariance = ({ experiment }: Smoothing) => experiment.truth.sigma ** 2;

export const hasRepresentationError = (smoothing: Smoothing) =>
  smoothing.representation.variance > 1e-14 * trueVariance(smoothing);

/** "66% above" or "3.6 times", to be followed by what it is set against. */
export const excessInWords = (fraction: number) =>
  fraction < 1 ? `${formatPercent(fraction)} above` : `${formatNumber(1 + fraction, 2)} times`;

function gainClause(smoothing: Smoothing): { text: string; costly: boolean } {
  const { forecastVariance, analysisVariance } = smoothing;
  if (forecastVariance === 0) return { text: 'the forecast has no variance left to correct', costly: false };
  const excess = excessOf(smoothing, 'instrument');
  const subject = 'a gain with instrument error alone';
  if (excess === undefined && analysisVariance.instrument > 1e-12 * forecastVariance)
    return {
      text: `${subject} leaves an error variance of ${formatNumber(analysisVariance.instrument)} where the optimal one leaves none`,
      costly: true,
    };
  return excess === undefined || excess < NEGLIGIBLE
    ? { text: `${subject} does about as well as the optimal one`, costly: false }
    : {
        text: `${subject} leaves an analysis error variance ${excessInWords(excess)} the optimal one`,
        costly: true,
      };
}

/** The answer of a run without a simulation. */
export function exactSentence(smoothing: Smoothing): Answer {
  if (trueVariance(smoothing) === 0)
    return { text: 'The truth has no variance, so there is no representation error and every gain is zero.' };
  const { text, costly } = gainClause(smoothing);
  if (!hasRepresentationError(smoothing))
    return { text: `There is no representation error, ${costly ? 'yet' : 'and'} ${text}.` };
  const share = formatPercent(smoothing.representation.variance / trueVariance(smoothing));
  return {
    text: `Representation error is ${share} of the true variance, ${costly ? 'and' : 'but'} ${text}.`,
  };
}

const sampled = (label: string, { variance, varianceError }: SampledCovariance): Headline => ({
  label,
  value: variance,
  interval: [variance - 1.96 * varianceError, variance + 1.96 * varianceError],
});

/** The figures of what the experiment sets: a simulation, a filter of its own, a network, or else the model alone. */
function firstFigures({ experiment: { simulation, model, observations } }: Smoothing): string[] {
  if (simulation) return ['simulation', 'representation', 'gain-errors', 'covariance'];
  if (model.transfer) return ['kernel', 'representation', 'gain-errors', 'mean-innovation'];
  if (observations.count ?? observations.positions)
    return ['gain-errors', 'representation', 'covariance', 'mean-innovation'];
  return ['states', 'covariance', 'spectrum', 'gain-errors'];
}

export function answerOf(smoothing: Smoothing) {
  const { simulation, representation, analysisVariance } = smoothing;
  const own = { label: 'Representation variance', value: representation.variance };
  const first = firstFigures(smoothing);
  if (!simulation) {
    const headline = [
      own,
      { label: 'Optimal analysis variance', value: analysisVariance.optimal },
      { label: 'With instrument error alone', value: analysisVariance.instrument },
    ];
    return { answer: exactSentence(smoothing), headline, first };
  }
  const { corrected, interpolate } = simulation;
  const actual = hasRepresentationError(smoothing) ? formatNumber(representation.variance) : 0;
  const text = `For a representation variance of ${actual}, simulated innovations give ${formatNumber(corrected.variance)} with the corrected operator and ${formatNumber(interpolate.variance)} with plain interpolation.`;
  const headline = [own, sampled('Corrected operator', corrected), sampled('Interpolation', interpolate)];
  return { answer: { text }, headline, first };
}
