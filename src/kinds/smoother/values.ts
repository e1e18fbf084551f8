/** A smoothing's values, under their fixed names, and its warnings. */
import { formatCount } from '../../numerics/wording';
import type { RawCase, RawValues } from '../kind';
import type { Smoothing } from './compute';
import { identityWarnings } from './findings/identities';

function values(smoothing: Smoothing): RawValues {
  const { representation, effective, bias, analysisVariance, checks, mean, simulation } = smoothing;
  const estimate = simulation?.[smoothing.experiment.observations.operator];
  return {
    trueColumn: smoothing.trueColumn,
    forecastColumn: smoothing.forecastColumn,
    kernel: smoothing.kernel,
    representationColumn: representation.column,
    effectiveColumn: effective.column,
    biasColumn: bias.column,
    forecastBiasColumn: smoothing.forecastBiasColumn,
    gainColumn: smoothing.gainColumns.fromTruth,
    forecastVariance: smoothing.forecastVariance,
    representationVariance: representation.variance,
    effectiveVariance: effective.variance,
    biasVariance: bias.variance,
    'analysisVariance.optimal': analysisVariance.optimal,
    'analysisVariance.effective': analysisVariance.effective,
    'analysisVariance.diagonal': analysisVariance.diagonal,
    'analysisVariance.instrument': analysisVariance.instrument,
    'checks.gains': checks.gains,
    'checks.correctedGain': checks.correctedGain,
    'checks.innovation': checks.innovation,
    meanInnovation: mean?.innovation,
    meanInnovationRms: mean?.innovationRms,
    'simulation.column': estimate?.column,
    'simulation.variance': estimate?.variance,
    'simulation.standardError': estimate?.varianceError,
    'simulation.correctedVariance': simulation?.corrected.variance,
  };
}

function warnings(smoothing: Smoothing): string[] {
  const { singular, analysisVariance, effective, experiment, system } = smoothing;
  const found = identityWarnings(smoothing);
  if (singular.optimal || singular.instrument) {
    const which = singular.optimal ? 'H P_t Hᵀ + R_i' : 'H_f P_f H_fᵀ + R_i';
    found.push(
      `${which} is singular in double precision, so the gains that invert it use its pseudo-inverse. ` +
        'Raise observations.sigma to avoid this.',
    );
  }
  if (analysisVariance.diagonal === undefined) {
    found.push(
      'analysisVariance.diagonal is left out: R_i + diag(R_f − R_i) is too close to singular to solve. ' +
        'Raise observations.sigma.',
    );
  }
  if (effective.variance < -1e-12 * experiment.truth.sigma ** 2) {
    found.push(
      'effectiveVariance is negative: the transfer function gives the forecast more variance than the truth.',
    );
  }
  if (smoothing.simulation && smoothing.simulation[experiment.observations.operator].variance < 0) {
    found.push(
      'simulation.variance, an estimate from samples, is negative. Read it with its standard error.',
    );
  }
  const removed = system.resolved.reduce((count, kept) => count + 1 - kept, 0);
  if (removed > 0) {
    found.push(
      `The transfer function is 0 for ${formatCount(removed, 'wave')} of the model's ${system.s.length}. ` +
        'S† cannot recover such waves, so they count as representation error.',
    );
  }
  return found;
}

export const outcomeOf = (smoothing: Smoothing): RawCase => ({
  values: values(smoothing),
  warnings: warnings(smoothing),
});
