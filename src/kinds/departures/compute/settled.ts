/** Sums the files, and does so again where what each file assumed alone does not hold for all. */
import { stepOf } from '../../../data/observations/reader';
import { TooManyGroups } from '../../../observations/groups';
import { conventionsToRepeatWith, levelsToRepeatWith } from '../../../observations/inventory';
import type { LevelEntry } from '../../../observations/level-bins';
import { findStationMeans, type Learnt } from '../../../observations/source';
import type { RunContext } from '../../kind';
import { rowContext } from '../../shared/rows';
import type { Experiment } from '../schema';
import { mergeAll, summariseFiles } from './passes';
import { SHARD_WISH } from './shards';
import { sourceOf } from './source';
import type { Summed, Wish } from './summary';

/** One bin for all, for a pass that only surveys the levels. */
const ANY_LEVEL: LevelEntry = { role: 'level', edges: [0] };

async function sumInCommonUnits(
  experiment: Experiment,
  context: RunContext,
  wish?: Wish,
  levels?: LevelEntry,
) {
  const byStation = experiment.removeMean === 'station';
  const learnt: Learnt = byStation
    ? await findStationMeans(sourceOf(experiment), rowContext(stepOf(context, 0, 0.45)), levels)
    : { levels };
  const { foreseen, ...summed } =
    context.shares && !levels
      ? { ...(await mergeAll(context.shares as Summed[], experiment, SHARD_WISH)), foreseen: undefined }
      : await summariseFiles(experiment, stepOf(context, byStation ? 0.45 : 0, 1), {
          learnt,
          wish,
          foresee: !byStation,
        });
  if (learnt.conventions) return { learnt, ...summed };
  const conventions = conventionsToRepeatWith(summed.inventory);
  if (Boolean(conventions) === Boolean(foreseen)) return { learnt: { ...learnt, conventions }, ...summed };
  learnt.conventions = conventions;
  return { learnt, ...(await summariseFiles(experiment, stepOf(context, 0.5, 1), { learnt, wish })) };
}

/** The groups depend on all the files together, and never on how those were shared among threads or shards. */
export async function sumSettled(experiment: Experiment, context: RunContext, wish?: Wish) {
  const first = await sumInCommonUnits(experiment, context, wish).catch((error: unknown) => {
    // Small files may each have few levels, and too many between them.
    if (!(error instanceof TooManyGroups) || !experiment.groupBy?.includes('level')) throw error;
    return sumInCommonUnits(experiment, context, wish, ANY_LEVEL);
  });
  const levels = levelsToRepeatWith(first.inventory);
  return levels ? sumInCommonUnits(experiment, stepOf(context, 0.5, 1), wish, levels) : first;
}
