import { formatCount, formatList, formatNumber, formatPercent } from '../../numerics/wording';
import type { Finding } from '../../results/result';
import type { Estimate } from '../../science/smoother/simulation';
import { excess, type GainName } from './gains';
import type { Study } from './study';

/** Differences below this fraction are called negligible. */
const NEGLIGIBLE = 0.005;
/** A simulated estimate agrees with a value within so many standard errors. */
const STANDARD_ERRORS = 3;

const trueVariance = ({ experiment }: Study) => experiment.truth.sigma ** 2;

function representation(study: Study): Finding {
  const { variance } = study.representation;
  const { sigma } = study.experiment.observations;
  const kept = `The forecast has ${formatPercent(study.forecastVariance / trueVariance(study))} of the true variance.`;
  if (variance <= 1e-14 * trueVariance(study)) {
    return {
      text: `There is no representation error: the observations see no variance in waves that the model lacks. ${kept}`,
    };
  }
  const share = `${formatPercent(variance / trueVariance(study))} of the truth's`;
  const ratio = sigma > 0 ? ` and ${formatNumber(variance / sigma ** 2, 2)} times the instrument's` : '';
  return {
    text: `Representation error has variance ${formatNumber(variance)}, which is ${share}${ratio}. ${kept}`,
  };
}

function innovations(study: Study): Finding {
  const [actual, effective] = [study.representation.variance, study.effective.variance];
  const size = formatNumber(effective);
  if (study.experiment.observations.operator === 'corrected') {
    const otherwise = formatNumber(study.interpolated.variance);
    const text = `With the corrected operator, innovation statistics give the representation variance itself, ${size}. With interpolation they would give ${otherwise}.`;
    return { text, tone: 'good' };
  }
  if (Math.abs(effective - actual) <= NEGLIGIBLE * actual + 1e-14 * trueVariance(study)) {
    return {
      text: `Innovation statistics would give the representation variance, to within ${formatPercent(NEGLIGIBLE)}.`,
    };
  }
  const { beta, transfer } = study.experiment.model;
  const cause =
    beta === 0 && !transfer
      ? 'an even grid weakens its shortest wave'
      : 'S also alters the waves that it keeps';
  const text = `Innovation statistics would give a variance of ${size} (R*_f − R_i) in place of ${formatNumber(actual)}, because ${cause}. The corrected operator removes the difference.`;
  return { text, tone: 'caution' };
}

const SIMPLER_GAINS: [GainName, string][] = [
  ['instrument', 'with R_i alone'],
  ['diagonal', 'with diag(R_f − R_i) added'],
  ['effective', 'with R*_f'],
];

function gains(study: Study): Finding[] {
  const { forecastVariance, analysisVariance } = study;
  if (forecastVariance === 0) return [];
  const lead = `The optimal gain takes the error variance from ${formatNumber(forecastVariance)} to`;
  const exact = excess(study, 'optimal') === undefined;
  const costs = SIMPLER_GAINS.flatMap(([name, phrase]) => {
    const variance = analysisVariance[name];
    if (variance === undefined) return [];
    const fraction = excess(study, name) ?? (variance > 1e-12 * forecastVariance ? Infinity : 0);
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

function meanInnovation({ mean, experiment }: Study): Finding[] {
  if (!mean) return [];
  const shown = (rms: number) => formatNumber(rms <= 1e-12 * mean.rms ? 0 : rms);
  const lead = `The true mean biases the innovations by ${shown(mean.innovationRms)} rms`;
  if (experiment.observations.operator === 'corrected')
    return [{ text: `${lead}, through its unresolved part alone.` }];
  return [{ text: `${lead}; the corrected operator would leave ${shown(mean.correctedRms)}.` }];
}

function simulated(study: Study): Finding[] {
  const { simulation, experiment } = study;
  if (!simulation || !experiment.simulation) return [];
  const compare = ({ variance, varianceError }: Estimate, operator: string, name: string, exact: number) => ({
    text: `${formatNumber(variance)} ± ${formatNumber(varianceError, 2)} with ${operator} (${name} is ${formatNumber(exact)})`,
    agrees: Math.abs(variance - exact) <= STANDARD_ERRORS * varianceError + 1e-12 * trueVariance(study),
  });
  const both = [
    compare(simulation.interpolate, 'interpolation', 'R*_f − R_i', study.interpolated.variance),
    compare(simulation.corrected, 'the corrected operator', 'R_f − R_i', study.representation.variance),
  ];
  const lead = `Innovations from ${formatCount(experiment.simulation.samples, 'simulated state')} give a variance of`;
  const text = `${lead} ${formatList(both.map(({ text }) => text))}.`;
  if (both.every(({ agrees }) => agrees)) return [{ text, tone: 'good' }];
  return [
    {
      text: `${text} That is more than ${STANDARD_ERRORS} standard errors out: draw more samples.`,
      tone: 'caution',
    },
  ];
}

export function findings(study: Study): Finding[] {
  const covariances =
    trueVariance(study) === 0
      ? [{ text: 'The truth has no variance, so there is no representation error and every gain is zero.' }]
      : [representation(study), innovations(study), ...gains(study)];
  return [...covariances, ...meanInnovation(study), ...simulated(study)];
}
