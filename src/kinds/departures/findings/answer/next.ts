/** An addition to the experiment that would give more than a bound, or an untested diagnosis. */
import { Status } from '../../../../data/observations/observations';
import { stepOf } from '../../../../data/observations/reader';
import { formatCount } from '../../../../numerics/wording';
import { filterRows } from '../../../../observations/filter-rows';
import { keepRows } from '../../../../observations/indices';
import { readCommon, startPass } from '../../../../observations/source';
import type { Json, NextStep } from '../../../../results/result';
import type { RunContext } from '../../../kind';
import type { Surveyed } from '../../../shared/observation-drafts';
import { rowContext } from '../../../shared/rows';
import type { Diagnosis, Group } from '../../compute';
import { sourceOf } from '../../compute/source';
import { groupsOf } from '../../draft/parts';
import { hasNearPairs } from '../../draft/near-pairs';
import { MOST_PAIRED_GROUPS, sameLevelFor, spatialFor } from '../../draft/spatial';
import { totalCounts } from '../counts';
import { liveGroups, standingOf } from './standing';

/** The first rows stand for all, so that an offer costs little beside the run. */
const MOST_SURVEYED = { files: 3, rows: 200_000 };

async function survey({ experiment }: Diagnosis, context: RunContext) {
  const files = await context.access.find(experiment.data.files);
  const pass = { ...startPass(sourceOf(experiment)), glance: MOST_SURVEYED.rows };
  const surveyed: Surveyed[] = [];
  let room = MOST_SURVEYED.rows;
  for (let index = 0; index < Math.min(files.length, MOST_SURVEYED.files) && room > 0; index++) {
    const { data } = await readCommon(pass, index, rowContext(stepOf(context, 1, 1)));
    const used = keepRows(
      filterRows(data, experiment.filter),
      (row) => data.status[row] === Status.used,
    ).slice(0, room);
    room -= used.length;
    if (used.length > 0) surveyed.push({ data, used });
  }
  return surveyed;
}

/** The section as a draft would write it, if the groups that could gain from it have pairs enough. */
async function sectionFor(wanting: Group[], diagnosis: Diagnosis, context: RunContext) {
  const { experiment, entries, groups } = diagnosis;
  const surveyed = await survey(diagnosis, context);
  const seen = surveyed.reduce((sum, { used }) => sum + used.length, 0);
  if (seen === 0) return undefined;
  const split = groupsOf(surveyed, entries) ?? [];
  if (experiment.spatial) return { sameLevel: sameLevelFor(surveyed, split)?.sameLevel };
  const scale = totalCounts(groups).used / seen;
  const section = spatialFor(surveyed, entries, scale * surveyed.length).experiment.spatial as
    { maxDistance: number; sameLevel?: number } | undefined;
  const keys = new Set(wanting.map(({ key }) => key));
  const own = split.filter(({ key }) => keys.has(key));
  return section && own.some((group) => hasNearPairs(group, section, scale * surveyed.length))
    ? section
    : undefined;
}

function inclusionStep({ groups, experiment }: Diagnosis): NextStep | undefined {
  const counts = totalCounts(groups);
  const verdict = (['passive', 'rejected'] as const).find(
    (each) => counts[each] > 0 && !experiment.data.include?.includes(each),
  );
  return (
    verdict && {
      label: `Use the ${verdict} rows`,
      reason: `The ${formatCount(counts[verdict], `${verdict} row`)} were not assimilated, but those that have a departure give statistics.`,
      fields: { 'data.include': [...(experiment.data.include ?? []), verdict] },
    }
  );
}

export async function nextStepOf(diagnosis: Diagnosis, context: RunContext): Promise<NextStep | undefined> {
  const { experiment, placed } = diagnosis;
  const live = liveGroups(diagnosis);
  if (live.length === 0) return inclusionStep(diagnosis);
  // A merge of shards may be far from the files, and a matrix has an answer of its own.
  if (!placed || experiment.matrix || context.shares) return undefined;
  const reason = experiment.spatial ? 'mixed-levels' : 'not-asked';
  const testable = live.filter(({ advice }) => advice.verdict === 'untested' && advice.reason === reason);
  const bounded = live.filter(
    (group) => standingOf(group).is === 'bound' && (!experiment.spatial || group.spatial?.mixedLevels),
  );
  const wanting = testable.length > 0 ? testable : bounded;
  if (wanting.length === 0 || (!experiment.spatial && live.length > MOST_PAIRED_GROUPS)) return undefined;
  const { data, filter, groupBy, spatial } = experiment;
  const inputs = ['next', data, filter, groupBy, Boolean(spatial), wanting.map(({ key }) => key)];
  const section = await context.reuse(inputs, () => sectionFor(wanting, diagnosis, context));
  const gives =
    testable.length > 0
      ? 'test whether another observation error would improve the analysis'
      : 'tell observation error from background error';
  if (!spatial)
    return (
      section && {
        label: 'Add a spatial section',
        reason: `Pairs of nearby rows can ${gives}.`,
        fields: { spatial: section as Json },
      }
    );
  const { sameLevel } = section ?? {};
  if (sameLevel === undefined || sameLevel >= (spatial.sameLevel ?? Infinity)) return undefined;
  return {
    label: 'Pair only like levels',
    reason: `The pairs mix levels. Those of one level can ${gives}.`,
    fields: { 'spatial.sameLevel': sameLevel },
  };
}
