/** Computes one experiment. */
import type { Progress } from '../../numerics/progress';
import { tabulate } from '../../numerics/vectors';
import { formatPercent } from '../../numerics/wording';
import { correlationFunction } from '../../science/correlation';
import { spectralWeight } from '../../science/resolution/footprint';
import { irregularNetwork } from '../../science/resolution/irregular-network';
import { arc, type Instrument, type OperatorSpectra } from '../../science/resolution/network';
import { correlationSpectrum, waveSum } from '../../science/resolution/spectrum';
import { uniformNetwork } from '../../science/resolution/uniform-network';
import type { RawCase, RawValues } from '../kind';
import type { Experiment } from './schema';
import { anglesOf, layoutOf } from './schema/layout';

export const OPERATORS = ['weighted', 'simplified'] as const;
export const OPERATOR_LABELS = { weighted: 'H_W', simplified: 'H_I' };
/** A relative change that is worth a warning. */
const MATTERS = 1e-4;
const CACHED_SPECTRA = 8;
const spectra = new Map<string, { variances: Float64Array; negativeShare: number }>();

function spectrumOf({ sigma, correlation }: Experiment['background'], radius: number, K: number) {
  const key = JSON.stringify([sigma, correlation, radius, K]);
  const known = spectra.get(key);
  if (known) return known;
  const raw = correlationSpectrum(correlation, radius, K);
  const made = {
    variances: raw.map((value) => (value > 0 ? sigma ** 2 * value : 0)),
    negativeShare: sigma > 0 ? waveSum(raw.map((value) => Math.max(-value, 0))) : 0,
  };
  if (spectra.size >= CACHED_SPECTRA) spectra.delete([...spectra.keys()][0]);
  spectra.set(key, made);
  return made;
}

function instrumentOf({ domain, observations: { sigma, correlation } }: Experiment): Instrument {
  const rho = correlationFunction(correlation);
  const correlated = sigma > 0 && correlation && correlation.length > 0;
  return {
    variance: sigma ** 2,
    correlation: correlated ? (angle) => rho(angle * domain.radius) : undefined,
  };
}

export function compute(experiment: Experiment, progress: Progress) {
  const { domain, truth, model, observations } = experiment;
  const layout = layoutOf(experiment);
  const signal = spectrumOf(truth, domain.radius, truth.truncation);
  const background = spectrumOf(experiment.background, domain.radius, model.truncation);
  const instrument = instrumentOf(experiment);
  const K = truth.sigma > 0 ? truth.truncation : model.truncation;
  const weights = tabulate(K + 1, (k) => spectralWeight(observations.footprint, domain.radius, k));
  const angles = anglesOf(experiment, layout.uniform ? Math.min(2, layout.kept) : layout.kept);
  const network = layout.uniform
    ? uniformNetwork(layout.kept, instrument)
    : irregularNetwork(angles, K, instrument);
  const scheme = (response: OperatorSpectra['response']) => {
    // (15): the operator's weight on each wave, less the instrument's.
    const error = new Float64Array(K + 1);
    for (let k = 0; k <= K; k++) {
      const gap = (k < response.length ? response[k] : 0) - weights[k];
      error[k] = gap * gap * signal.variances[k];
    }
    const representation = waveSum(error);
    const total = representation + instrument.variance;
    /** Of the total errors of two different observations. */
    const correlation = (angle: number) =>
      (waveSum(error, angle) + instrument.variance * (instrument.correlation?.(angle) ?? 0)) / total;
    const adjacent = layout.kept > 1 && total > 0 ? correlation(arc(angles[0], angles[1])) : undefined;
    const analysis = network.analyse(background.variances, { response, error });
    return { ...analysis, representation, total, correlation, adjacent };
  };
  const resolved = weights.slice(0, model.truncation + 1);
  const weighted = scheme(resolved);
  progress(0.5);
  const simplified = observations.footprint?.width ? scheme(resolved.map(() => 1)) : weighted;
  const negative = {
    truth: signal.negativeShare,
    background: background.negativeShare,
    observations: network.negativeShare,
  };
  return {
    experiment,
    layout,
    weighted,
    simplified,
    negative,
    backgroundVariance: waveSum(background.variances),
  };
}

export type Schemes = ReturnType<typeof compute>;

function warningsOf(schemes: Schemes): string[] {
  const warnings = Object.entries(schemes.negative)
    .filter(([, share]) => share > MATTERS / 100)
    .map(
      ([name, share]) =>
        `${name}.correlation is not a valid correlation on this circle: negative parts of its spectrum, ${formatPercent(share)} of the variance, were set to zero. Use a shorter length or a larger radius.`,
    );
  const both = OPERATORS.map((name) => schemes[name]);
  const moved = (a: number, b: number) =>
    Math.abs(a - b) > 2 * MATTERS * a + 1e-12 * schemes.backgroundVariance;
  if (both.some(({ full, diagonal, coarse }) => moved(full, coarse.full) || moved(diagonal, coarse.diagonal)))
    warnings.push(
      'R is numerically singular, and the analysis error depends on the cut-off. Thin the observations, or give them a rougher error.',
    );
  if (schemes.layout.kept < 2)
    warnings.push('adjacentCorrelation is left out: there is only one observation.');
  else if (both.some(({ total }) => total === 0))
    warnings.push('adjacentCorrelation is left out where the observations have no error.');
  return warnings;
}

export function outcomeOf(schemes: Schemes): RawCase {
  const { kept, spacing, mesh } = schemes.layout;
  const values: RawValues = {
    count: kept,
    spacing,
    mesh,
    backgroundRms: Math.sqrt(schemes.backgroundVariance),
  };
  for (const name of OPERATORS) {
    const { representation, adjacent, full, diagonal, observationVariance } = schemes[name];
    values[`representationRms.${name}`] = Math.sqrt(representation);
    values[`adjacentCorrelation.${name}`] = adjacent;
    values[`analysisRms.${name}Full`] = Math.sqrt(full);
    values[`analysisRms.${name}Diagonal`] = Math.sqrt(diagonal);
    values[`observationRms.${name}`] = observationVariance && Math.sqrt(observationVariance);
  }
  return { values, warnings: warningsOf(schemes) };
}
