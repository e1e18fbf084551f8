/** Runs the passes that an experiment needs, and orders and names its groups. */
import { stepOf } from '../../../data/observations/reader';
import type { Warning } from '../../../data/warning';
import { repeatedShare } from '../../../observations/duplicates';
import { compareGroups, keyOf, roleOf } from '../../../observations/groups';
import { requireRoles, type Inventory } from '../../../observations/inventory';
import { findStationMeans } from '../../../observations/source';
import { formatJson } from '../../../results/coordinates';
import type { Coordinates } from '../../../results/result';
import type { Estimate } from '../../../science/departures/intervals';
import { representationPart } from '../../../science/representation';
import type { RunContext } from '../../kind';
import type { Experiment } from '../schema';
import { sumAcrossFiles } from './across-files';
import type { CovarianceSums } from './covariance-sums';
import type { GroupSums } from './group-sums';
import { computeMatrix, type ProfileMatrix } from './matrix';
import type { MatrixSums } from './matrix-sums';
import { groupEntries, mergeAll, needsOf, sourceOf, summariseFiles, type Summed } from './passes';
import type { PictureSums } from './picture-sums';
import { SHARD_WISH } from './shards';
import { computeSpatial, type SpatialCovariances } from './spatial';
import { instrumentOf, statisticsOf, type GroupStatistics } from './statistics';
import { totalsOf, type Wish } from './summary';

export interface Group extends GroupStatistics {
  key: string;
  at: Coordinates;
  /** For people, such as "type 120". */
  name: string;
  /** The ends of its bins, by role. */
  ranges: [string, [number, number]][];
  instrument?: number;
  spatial?: SpatialCovariances;
  /** The sums behind `matrix`, which count the rows that it leaves out, even if that is all. */
  matrixSums?: MatrixSums;
  matrix?: ProfileMatrix;
  /** σ_o² by the Hollingsworth-Lönnberg fit. */
  fittedO?: Estimate;
  /** The part of σ_o² that the instrument does not explain. */
  representation?: ReturnType<typeof representationPart>;
}

export interface Diagnosis {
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
  /** Of the passes over the files. */
  warnings: Warning[];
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

function groupOf(
  key: string,
  sums: GroupSums,
  covariances: CovarianceSums,
  experiment: Experiment,
  roles: string[],
): Group {
  const labels = groupEntries(experiment).map((entry, i) => ({ role: roleOf(entry), ...sums.labels[i] }));
  const at = Object.fromEntries(
    labels.filter(({ role }) => roles.includes(role)).map(({ role, label }) => [role, label]),
  );
  const statistics = statisticsOf(sums, experiment);
  const [pairs, matrixSums] = [covariances.spatial.get(key), covariances.matrix.get(key)];
  const spatial =
    pairs &&
    experiment.spatial &&
    computeSpatial(pairs, experiment.spatial, experiment.removeMean === 'group');
  const fittedO = spatial?.fit && { value: spatial.fit.varianceO };
  const [total, instrument] = [statistics.desroziers?.varianceO ?? fittedO, instrumentOf(experiment, at)];
  return {
    ...statistics,
    key,
    at,
    name: nameOf(at),
    ranges: labels.flatMap(({ role, range }): Group['ranges'] => (range ? [[role, range]] : [])),
    instrument,
    spatial,
    matrixSums,
    matrix: matrixSums && experiment.matrix && computeMatrix(matrixSums, experiment.matrix),
    fittedO,
    representation: total && instrument !== undefined ? representationPart(total, instrument) : undefined,
  };
}

function selectGroup(groups: Group[], key?: string): number {
  const chosen = groups.findIndex((group) => group.key === key);
  if (chosen >= 0) return chosen;
  return groups.reduce((best, group, i) => (group.counts.used > groups[best].counts.used ? i : best), 0);
}

/** All that takes a pass over the files. */
async function sumEverything(experiment: Experiment, context: RunContext, wish?: Wish) {
  const source = sourceOf(experiment);
  const stations =
    experiment.removeMean === 'station'
      ? await findStationMeans(source, stepOf(context, 0, 0.45))
      : undefined;
  const { inventory, summary } = context.shares
    ? await mergeAll(context.shares as Summed[], experiment, SHARD_WISH)
    : await summariseFiles(experiment, stepOf(context, stations ? 0.45 : 0, 0.9), { stations, wish });
  requireRoles(inventory, needsOf(experiment, inventory));
  const totals = totalsOf(summary);
  const last = stepOf(context, 0.9, 1);
  const warnings = await sumAcrossFiles(
    totals.covariances,
    summary.spans,
    experiment,
    { source, stations },
    last,
  );
  return { stations, inventory, summary, totals, warnings };
}

/** The fields that the sums depend on. The others only change what is made of them. */
function summedFields({ data, filter, groupBy, removeMean, duplicates, spatial, matrix }: Experiment) {
  const bins = spatial && [spatial.binWidth, spatial.maxDistance];
  return [data, filter, groupBy, removeMean === 'station', duplicates, bins, matrix?.across];
}

export async function compute(experiment: Experiment, context: RunContext): Promise<Diagnosis> {
  const { detail, shares } = context;
  const allRoles = groupEntries(experiment).map(roleOf);
  const chosen = detail?.group;
  const wish = detail && { key: chosen && keyOf(allRoles.map((role) => chosen[role])) };
  // A choice of another group can use the sums that were taken before it.
  const sum = () => sumEverything(experiment, stepOf(context, 0, 0.9), wish);
  const { stations, inventory, summary, totals, warnings } = await (shares
    ? sum()
    : context.reuse([summedFields(experiment), Boolean(wish)], sum));

  const roles = allRoles.filter((role) => inventory.roles.includes(role));
  const groups = [...totals.groups]
    .sort(([, a], [, b]) => compareGroups(a.labels, b.labels))
    .map(([key, sums]) => groupOf(key, sums, totals.covariances, experiment, roles));
  const selected = selectGroup(groups, wish?.key);

  const shown = groups.at(selected);
  let pictures = shown && summary.pictures.get(shown.key);
  if (wish && shown && (pictures?.count ?? 0) < shown.counts.used) {
    // Some file did not guess that this group would be shown.
    const plain = { ...experiment, spatial: undefined, matrix: undefined, groupBy: groupEntries(experiment) };
    const again = await context.reuse([summedFields(plain), shown.key], () =>
      summariseFiles(plain, stepOf(context, 0.9, 1), { stations, wish: { key: shown.key } }),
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
    warnings,
    repeated: repeatedShare(inventory.sketch),
  };
}
