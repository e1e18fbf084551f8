import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { SampledCovariance } from '../../../science/smoother/simulation';
import type { Smoothing } from '../compute';
import { excessOf, type GainName } from '../values';
import { exactSentence, hasRepresentationError, NEGLIGIBLE, trueVariance } from './answer';

/** A simulated estimate agrees with a value within so many standard errors. */
const STANDARD_ERRORS = 3;

function representation(smoothing: Smoothing): Finding {
  const { variance } = smoothing.representation;
  const { sigma } = smoothing.experiment.observations;
  const kept = `The forecast has ${formatPercent(smoothing.forecastVariance / trueVariance(smoothing))} of the true variance.`;
  if (!hasRepresentationError(smoothing))
    return { text: `${kept} The observations see no variance in waves that the model lacks.` };
  if (sigma === 0) return { text: kept };
  return {
    text: `${kept} The representation variance is ${formatNumber(variance / sigma ** 2, 2)} times the instrument's.`,
  };
}

function innovations(smoothing: Smoothing): Finding {
  const [actual, effective] = [smoothing.representation.variance, smoothing.effective.variance];
  const size = formatNumber(effective);
  if (smoothing.experiment.observations.operator === 'corrected') {
    const otherwise = formatNumber(smoothing.interpolated.variance);
    const text = `With the corrected operator, innovation statistics give the representation variance itself, ${size}, if P_f and R_i are known. With interpolation they would give ${otherwise}.`;
    return { text, tone: 'good' };
  }
  if (Math.abs(effective - actual) <= NEGLIGIBLE * actual + 1e-14 * trueVariance(smoothing)) {
    return {
      text: `Innovation statistics would give the representation variance, to within ${formatPercent(NEGLIGIBLE)}, if P_f and R_i are known.`,
    };
  }
  const { beta, transfer } = smoothing.experiment.model;
  const cause =
    beta === 0 && !transfer
      ? 'an even grid weakens its shortest wave'
      : 'S also alters the waves that it keeps';
  const text = `Innovation statistics would give a variance of ${size} (R*_f − R_i) in place of ${formatNumber(actual)}, because ${cause}. The corrected operator, which needs S to be known, removes the difference.`;
  return { text, tone: 'caution' };
}

const SIMPLER_GAINS: [GainName, string][] = [
  ['instrument', 'with R_i alone'],
  ['diagonal', 'with diag(R_f − R_i) added'],
  ['effective', 'with R*_f'],
];

function gains(smoothing: Smoothing): Finding[] {
  const { forecastVariance, analysisVariance } = smoothing;
  if (forecastVariance === 0) return [];
  const lead = `The optimal gain takes the error variance from ${formatNumber(forecastVariance)} to`;
  const exact = excessOf(smoothing, 'optimal') === undefined;
  const costs = SIMPLER_GAINS.flatMap(([name, phrase]) => {
    const variance = analysisVariance[name];
    if (variance === undefined) return [];
    const fraction = excessOf(smoothing, name) ?? (variance > 1e-12 * forecastVariance ? Infinity : 0);
    if (fraction < NEGLIGIBLE) return [{ fraction, text: `${exact ? '0' : 'about the same'} ${phrase}` }];
    return [
      {
        fraction,
        text: `${fraction < 1 ? `${formatPercent(fraction)} more` : formatNumber(variance)} ${phrase}`,
      },
    ];
  });
  const simpler = costs.every(({ fraction }) => fraction < NEGLIGIBLE)
    ? `The simpler gains do as well${exact ? '' : `, to within ${formatPercent(NEGLIGIBLE)}`}.`
    : `The usual Kalman gain leaves ${costs.map(({ text }) => text).join('; ')}.`;
  const found: Finding[] = [
    { text: `${lead} ${exact ? 0 : formatNumber(analysisVariance.optimal)}. ${simpler}` },
  ];
  if (analysisVariance.instrument > (1 + NEGLIGIBLE) * forecastVariance) {
    found.push({
      text: 'With R_i alone, the analysis is worse than using no observations.',
      tone: 'caution',
    });
  }
  return found;
}

function meanInnovation({ mean, experiment }: Smoothing): Finding[] {
  if (!mean) return [];
  const shown = (rms: number) => formatNumber(rms <= 1e-12 * mean.rms ? 0 : rms);
  const lead = `The true mean biases the innovations by ${shown(mean.innovationRms)} rms`;
  if (experiment.observations.operator === 'corrected')
    return [{ text: `${lead}, through its unresolved part alone.` }];
  return [{ text: `${lead}; the corrected operator would leave ${shown(mean.correctedRms)}.` }];
}

function simulated(smoothing: Smoothing): Finding[] {
  const { simulation, experiment } = smoothing;
  if (!simulation || !experiment.simulation) return [];
  const agrees = ({ variance, varianceError }: SampledCovariance, exact: number) =>
    Math.abs(variance - exact) <= STANDARD_ERRORS * varianceError + 1e-12 * trueVariance(smoothing);
  const lead = `The variances from ${formatCount(experiment.simulation.samples, 'simulated state')}`;
  const theory = `R_f − R_i with the corrected operator, and R*_f − R_i (${formatNumber(smoothing.interpolated.variance)}) with interpolation`;
  return agrees(simulation.interpolate, smoothing.interpolated.variance) &&
    agrees(simulation.corrected, smoothing.representation.variance)
    ? [{ text: `${lead} agree with the theory: ${theory}.`, tone: 'good' }]
    : [
        {
          text: `${lead} should be ${theory}. One is more than ${STANDARD_ERRORS} standard errors out, which chance seldom gives unless samples are few. Try more samples, or another seed.`,
          tone: 'caution',
        },
      ];
}

export function findingsOf(smoothing: Smoothing): Finding[] {
  const covariances =
    trueVariance(smoothing) === 0
      ? []
      : [representation(smoothing), innovations(smoothing), ...gains(smoothing)];
  const exact = smoothing.simulation ? [exactSentence(smoothing)] : [];
  return [...exact, ...covariances, ...meanInnovation(smoothing), ...simulated(smoothing)];
}
