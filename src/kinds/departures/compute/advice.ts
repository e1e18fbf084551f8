/** Each group's one verdict on its σ_o. */
import { FEWEST_ROWS } from '../../../science/advice/reconstruction';
import { WHOLE } from '../../../science/advice/system-background';
import { isPlausible, type Trial } from '../../../science/advice/trial';
import { verdictOf, type Verdict } from '../../../science/advice/verdict';
import type { Experiment } from '../schema';
import type { Conditions } from './conditions';
import type { SpatialCovariances } from './spatial';
import type { GroupStatistics } from './statistics';

/** What stood in the way of a test. */
export type Untested =
  | 'no-analysis'
  | 'no-assigned'
  | 'trivial'
  | 'no-places'
  | 'not-asked'
  | 'included'
  | 'sorted-by-error'
  | 'few-rows'
  | 'few-pairs'
  | 'unsound-fit'
  | 'mixed-levels'
  | 'wild-rows'
  | 'implausible'
  | 'few-for-a-part'
  | 'unexplained';

/** `sigmaO` is what to assign: the rms of today's, times any factor that is advised. */
export type Tested = Verdict & { trial: Trial; assigned: number; sigmaO: number };
export type Advice = Tested | { verdict: 'untested'; reason: Untested };

/** With such tails, a few rows outweigh the rest. */
const WILD_KURTOSIS = 50;

interface Evidence
  extends
    Pick<GroupStatistics, 'pairedCount' | 'assignedO' | 'factor' | 'omb'>,
    Pick<Conditions, 'binnedBy' | 'constant' | 'trivialOma'> {
  spatial?: SpatialCovariances;
  /** The files have positions. */
  placed: boolean;
}

export function adviceOf(
  { pairedCount, assignedO, factor, omb, binnedBy, constant, trivialOma, spatial, placed }: Evidence,
  experiment: Experiment,
): Advice {
  const untested = (reason: Untested): Advice => ({ verdict: 'untested', reason });
  if (pairedCount === 0) return untested('no-analysis');
  if (assignedO === undefined) return untested('no-assigned');
  if (constant || trivialOma) return untested('trivial');
  if (!placed) return untested('no-places');
  if (experiment.data.include?.length) return untested('included');
  if (binnedBy) return untested('sorted-by-error');
  if (pairedCount < FEWEST_ROWS) return untested('few-rows');
  if (!spatial) return untested('not-asked');
  const { trial, split, mixedLevels } = spatial;
  const unlessWild = (reason: Untested) =>
    untested((omb?.kurtosis ?? 0) > WILD_KURTOSIS ? 'wild-rows' : reason);
  if (!trial) return split ? unlessWild('unsound-fit') : untested('few-pairs');
  if ('obstacle' in trial && trial.obstacle === 'few-rows') return untested('few-rows');
  // If the rows explain their increments without regard to level, the system takes them as one level too.
  if (mixedLevels && trial.explained < WHOLE) return untested('mixed-levels');
  if ('obstacle' in trial) return unlessWild(trial.obstacle);
  if (!isPlausible(trial)) return unlessWild('implausible');
  const verdict = verdictOf(trial, factor);
  return {
    ...verdict,
    trial,
    assigned: assignedO,
    sigmaO: assignedO * (verdict.verdict === 'change' ? verdict.factor : 1),
  };
}
