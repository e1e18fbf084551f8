/** Faults of meaning, and sizes that are too large together. */
import { InputError } from '../../../language/input-error';
import { formatNumber } from '../../../numerics/wording';
import { checkFormulas } from './formulas';
import { observationCount, SMOOTHER_LIMITS, type Experiment } from './index';

function checkPositions(N: number, M: number, p: number): void {
  const { denseEntries, denseWaves, denseWork } = SMOOTHER_LIMITS;
  const most = Math.floor(Math.min(denseEntries / M, denseWaves / N, Math.sqrt(denseWork / N)));
  if (p <= most) return;
  throw new InputError(
    'observations.positions',
    `${formatNumber(p)} positions are past the limit of ${formatNumber(most)} for grids of this size.`,
    'List fewer, use coarser grids, or space them evenly with "count", which needs no matrices.',
  );
}

function checkSimulation(experiment: Experiment, samples: number): void {
  const N = experiment.truth.points;
  const p = observationCount(experiment);
  const work = Math.max(N + p, experiment.observations.positions ? (N * p) / 10 : 0);
  const most = Math.floor(SMOOTHER_LIMITS.simulationWork / work);
  if (samples <= most) return;
  throw new InputError(
    'simulation.samples',
    `${formatNumber(samples)} samples are past the limit of ${formatNumber(most)} for this grid and network.`,
    'Draw fewer samples, or use fewer true points or observations.',
  );
}

export function check(experiment: Experiment): void {
  const { truth, model, observations, simulation } = experiment;
  if (model.points > truth.points) {
    throw new InputError(
      'model.points',
      `The model has ${formatNumber(model.points)} points, more than the truth's ${formatNumber(truth.points)}.`,
      `Give it at most ${formatNumber(truth.points)}, or raise truth.points.`,
      String(truth.points),
    );
  }
  if (observations.positions && observations.count !== undefined) {
    throw new InputError('observations.count', 'Both count and positions are given.', 'Remove one of them.');
  }
  if (observations.positions) checkPositions(truth.points, model.points, observations.positions.length);
  if (simulation) checkSimulation(experiment, simulation.samples);
  checkFormulas(experiment);
}
