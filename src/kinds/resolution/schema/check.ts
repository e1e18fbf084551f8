/** Faults of meaning, and sizes that are too large together. */
import { InputError } from '../../../language/input-error';
import { formatNumber } from '../../../numerics/wording';
import { RESOLUTION_LIMITS, type Experiment } from './index';
import { layoutOf } from './layout';

function checkSize(experiment: Experiment): void {
  const { truth, model, observations } = experiment;
  const { uniform, kept } = layoutOf(experiment);
  if (uniform) return;
  const { irregular, denseEntries, denseTruncation } = RESOLUTION_LIMITS;
  const even = 'or use a uniform "count" that "thin" divides, which needs no matrices.';
  if (model.truncation > denseTruncation)
    throw new InputError(
      'model.truncation',
      `An irregular network allows a truncation of at most ${denseTruncation}.`,
      `Lower it, ${even}`,
    );
  // Independent instrument errors let the observations shrink to 2K_t + 1 combinations, with no p × p matrix.
  const waves = 2 * truth.truncation + 1;
  const shrinks = !observations.correlation?.length && waves <= irregular;
  const most = Math.min(shrinks ? Infinity : irregular, Math.floor(denseEntries / waves));
  if (kept <= most) return;
  throw new InputError(
    observations.positions ? 'observations.positions' : 'observations.count',
    `${formatNumber(kept)} irregular observations are past the limit of ${formatNumber(most)} for this truth.`,
    `Use fewer, ${even}`,
  );
}

export function check(experiment: Experiment): void {
  const { truth, model, observations } = experiment;
  if (model.truncation > truth.truncation)
    throw new InputError(
      'model.truncation',
      `The model cannot have more waves than the truth, which stops at ${truth.truncation}.`,
      'Lower it, or raise truth.truncation.',
      String(truth.truncation),
    );
  if (observations.positions && observations.count !== undefined)
    throw new InputError('observations.positions', 'Both "count" and "positions" are given.', 'Remove one.');
  if (observations.positions && observations.network === 'jittered')
    throw new InputError(
      'observations.network',
      'Listed positions cannot be jittered.',
      'Remove "network", or use "count".',
    );
  checkSize(experiment);
}
