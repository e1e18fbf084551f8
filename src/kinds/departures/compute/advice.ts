/** Each group's one verdict on its σ_o. */
import { FEWEST_ROWS } from '../../../science/advice/reconstruction';
import { WHOLE } from '../../../science/advice/system-background';
import type { Trial } from '../../../science/advice/trial';
import { verdictOf, type Verdict } from '../../../science/advice/verdict';
import type { Experiment } from '../schema';
import type { Conditions } from './conditions';
import type { SpatialCovariances } from './spatial';
import type { GroupStatistics } from './statistics';

/** What stood in the way of a test. */
export type Untested =
  | 'no-analysis'
  | 'no-assigned'
  | 'no-places'
  | 'not-asked'
  | 'included'
  | 'sorted-by-error'
  | 'few-rows'
  | 'few-pairs'
  | 'unsound-fit'
  | 'mixed-levels'
  | 'unexplained';

export type Advice =
  (Verdict & { trial: Trial; assigned: number }) | { verdict: 'untested'; reason: Untested };

interface Evidence
  extends Pick<GroupStatistics, 'pairedCount' | 'assignedO' | 'factor'>, Pick<Conditions, 'binnedBy'> {
  spatial?: SpatialCovariances;
  /** The files have positions. */
  placed: boolean;
}

export function adviceOf(
  { pairedCount, assignedO, factor, binnedBy, spatial, placed }: Evidence,
  experiment: Experiment,
): Advice {
  const untested = (reason: Untested): Advice => ({ verdict: 'untested', reason });
  if (pairedCount === 0) return untested('no-analysis');
  if (assignedO === undefined) return untested('no-assigned');
  if (!placed) return untested('no-places');
  if (experiment.data.include?.length) return untested('included');
  if (binnedBy) return untested('sorted-by-error');
  if (pairedCount < FEWEST_ROWS) return untested('few-rows');
  if (!spatial) return untested('not-asked');
  const { trial, split, mixedLevels } = spatial;
  if (!trial) return untested(split ? 'unsound-fit' : 'few-pairs');
  if ('obstacle' in trial && trial.obstacle === 'few-rows') return untested('few-rows');
  // If the rows explain their increments without regard to level, the system takes them as one level too.
  if (mixedLevels && trial.explained < WHOLE) return untested('mixed-levels');
  if ('obstacle' in trial) return untested('unexplained');
  return { ...verdictOf(trial, factor), trial, assigned: assignedO };
}
