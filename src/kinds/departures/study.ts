/** Runs the passes that an experiment needs, and orders and names its groups. */
import { partOf } from '../../numerics/progress';
import { repeatedShare } from '../../observations/duplicates';
import { requireRoles, type Inventory } from '../../observations/inventory';
import { formatJson } from '../../results/coordinates';
import type { Coordinates } from '../../results/result';
import type { Estimate } from '../../science/departures/intervals';
import type { RunContext } from '../kind';
import { roleOf } from './group-field';
import { compareGroups, keyOf } from './groups';
import { findStationMeans, mergeAll, needsOf, startPass, summariseFiles, type Summed } from './passes';
import type { PictureSums } from './picture-sums';
import type { RelatedSums } from './related';
import { groupEntries } from './sample';
import type { Experiment } from './schema';
import { SHARD_WISH } from './shards';
import { poolSpanning } from './spanning';
import { instrumentOf, statisticsOf, type Statistics } from './statistics';
import { totalsOf, type Wish } from './summary';
import type { GroupSums } from './sums';

export interface Group extends Statistics {
  key: string;
  at: Coordinates;
  /** For people, such as "type 120". */
  name: string;
  /** The ends of its bins, by role. */
  ranges: [string, [number, number]][];
  instrument?: number;
  /** σ_o² by the Hollingsworth-Lönnberg fit, once that has been reported. */
  fittedO?: Estimate;
}

export interface Study {
  experiment: Experiment;
  inventory: Inventory;
  /** The keys of each group's `at`. */
  roles: string[];
  groups: Group[];
  /** The index of the group that is shown, and its pictures. */
  selected: number;
  pictures?: PictureSums;
  /** About what share of the used rows repeats a row of another file. */
  repeated: number;
  related: RelatedSums;
  warnings: string[];
}

function nameOf(at: Coordinates): string {
  const names = Object.entries(at).map(([role, label]) => {
    if (label === null) return `no ${role}`;
    const speaks =
      typeof label === 'string' && /^[a-z].{2}/i.test(label) && ['variable', 'type'].includes(role);
    return speaks ? label : `${role} ${Number.isInteger(label) ? JSON.stringify(label) : formatJson(label)}`;
  });
  return names.join(', ') || 'all rows';
}

function groupOf(key: string, sums: GroupSums, experiment: Experiment, roles: string[]): Group {
  const parts = groupEntries(experiment).map((entry, i) => ({ role: roleOf(entry), ...sums.parts[i] }));
  const at = Object.fromEntries(
    parts.filter(({ role }) => roles.includes(role)).map(({ role, label }) => [role, label]),
  );
  return {
    ...statisticsOf(sums, experiment),
    key,
    at,
    name: nameOf(at),
    ranges: parts.flatMap(({ role, range }): Group['ranges'] => (range ? [[role, range]] : [])),
    instrument: instrumentOf(experiment, at),
  };
}

function selectGroup(groups: Group[], key?: string): number {
  const chosen = groups.findIndex((group) => group.key === key);
  if (chosen >= 0) return chosen;
  return groups.reduce((best, group, i) => (group.counts.used > groups[best].counts.used ? i : best), 0);
}

/** All that takes a pass over the files. */
async function sumEverything(experiment: Experiment, context: RunContext, wish?: Wish) {
  const { progress, shares } = context;
  const step = (start: number, end: number) => ({ ...context, progress: partOf(progress, start, end) });
  const stations =
    experiment.removeMean === 'station' ? await findStationMeans(experiment, step(0, 0.45)) : undefined;
  const { inventory, summary } = shares
    ? await mergeAll(shares as Summed[], experiment, SHARD_WISH)
    : await summariseFiles(startPass(experiment, stations), step(stations ? 0.45 : 0, 0.9), wish);
  requireRoles(inventory, needsOf(experiment, inventory));
  const totals = totalsOf(summary);
  const warnings = await poolSpanning(
    totals.related,
    summary.spans,
    () => startPass(experiment, stations),
    step(0.9, 1),
  );
  return { stations, inventory, summary, totals, warnings };
}

/** The fields that the sums depend on. The others only change what is made of them. */
function summedFields({ data, filter, groupBy, removeMean, duplicates, spatial, matrix }: Experiment) {
  const bins = spatial && [spatial.binWidth, spatial.maxDistance];
  return ['departures', data, filter, groupBy, removeMean === 'station', duplicates, bins, matrix?.across];
}

export async function runStudy(experiment: Experiment, context: RunContext): Promise<Study> {
  const { progress, detail, shares } = context;
  const allRoles = groupEntries(experiment).map(roleOf);
  const chosen = detail?.group;
  const wish = detail && { key: chosen && keyOf(allRoles.map((role) => chosen[role])) };
  // A choice of another group can use the sums that were taken before it.
  const sum = () => sumEverything(experiment, { ...context, progress: partOf(progress, 0, 0.9) }, wish);
  const { stations, inventory, summary, totals, warnings } = await (shares
    ? sum()
    : context.reuse([summedFields(experiment), Boolean(wish)], sum));

  const roles = allRoles.filter((role) => inventory.roles.includes(role));
  const groups = [...totals.groups]
    .sort(([, a], [, b]) => compareGroups(a.parts, b.parts))
    .map(([key, sums]) => groupOf(key, sums, experiment, roles));
  const selected = selectGroup(groups, wish?.key);

  const shown = groups.at(selected);
  let pictures = shown && summary.pictures.get(shown.key);
  if (wish && shown && (pictures?.count ?? 0) < shown.counts.used) {
    // Some file did not guess that this group would be shown.
    const plain = { ...experiment, spatial: undefined, matrix: undefined, groupBy: groupEntries(experiment) };
    const again = await context.reuse([summedFields(plain), shown.key], () =>
      summariseFiles(
        startPass(plain, stations),
        { ...context, progress: partOf(progress, 0.9, 1) },
        { key: shown.key },
      ),
    );
    pictures = again.summary.pictures.get(shown.key);
  }
  return {
    experiment,
    inventory,
    roles,
    groups,
    selected,
    pictures,
    related: totals.related,
    warnings,
    repeated: repeatedShare(summary.sketch),
  };
}
