/** The values, under their fixed names, and the scalars that sweeps read. */
import { excessVariance } from '../../science/smoother/gains';
import type { RawValues } from '../kind';
import type { Smoothing } from './compute';
import { observationCount, type Experiment } from './schema';

export const GAIN_NAMES = ['optimal', 'effective', 'diagonal', 'instrument'] as const;
export type GainName = (typeof GAIN_NAMES)[number];

/** What the simulation recovers with the experiment's own operator. */
export const simulatedOf = ({ simulation, experiment }: Smoothing) =>
  simulation?.[experiment.observations.operator];

export function excessOf(
  { analysisVariance, forecastVariance }: Smoothing,
  name: GainName,
): number | undefined {
  const { optimal, [name]: variance } = analysisVariance;
  return variance === undefined ? undefined : excessVariance(variance, optimal, forecastVariance);
}

export function valuesOf(smoothing: Smoothing): RawValues {
  const { representation, effective, bias, analysisVariance, checks, mean, simulation } = smoothing;
  const simulated = simulatedOf(smoothing);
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
    'simulation.column': simulated?.column,
    'simulation.variance': simulated?.variance,
    'simulation.standardError': simulated?.varianceError,
    'simulation.correctedVariance': simulation?.corrected.variance,
  };
}

export type Scalars = ReturnType<typeof scalarsOf>;

export function scalarsOf(smoothing: Smoothing) {
  return {
    representationVariance: smoothing.representation.variance,
    effectiveVariance: smoothing.effective.variance,
    biasVariance: smoothing.bias.variance,
    simulatedVariance: simulatedOf(smoothing)?.variance,
    analysisVariance: smoothing.analysisVariance,
    instrumentExcess: excessOf(smoothing, 'instrument'),
    meanInnovationRms: smoothing.mean?.innovationRms,
  };
}

/** About how many numbers the values hold. */
export const sizeOf = (experiment: Experiment): number =>
  2 * (experiment.truth.points + experiment.model.points) + 4 * observationCount(experiment);
