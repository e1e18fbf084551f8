/** Runs the passes that an experiment needs, and orders and names its groups. */
import { stepOf } from '../../../data/observations/reader';
import type { Warning } from '../../../data/warning';
import { partOf } from '../../../numerics/progress';
import { formatUnit } from '../../../numerics/units';
import { requireRoles } from '../../../observations/checks';
import { placeRoles } from '../../../observations/cycles';
import { MIDPOINT } from '../../../observations/data-section';
import { repeatedShare } from '../../../observations/duplicates';
import { compareGroups, roleOf, type GroupEntry } from '../../../observations/groups';
import type { Inventory } from '../../../observations/inventory';
import { refuseMixedUnits, unitIn, type Mixture } from '../../../observations/mixture';
import { namingOf, type Naming } from '../../../observations/names';
import type { Coordinates } from '../../../results/result';
import type { Estimate } from '../../../science/departures/intervals';
import { representationPart } from '../../../science/representation';
import type { RunContext } from '../../kind';
import { rowContext } from '../../shared/rows';
import type { Experiment } from '../schema';
import { sumAcrossFiles } from './across-files';
import { adviceOf, type Advice } from './advice';
import { conditionsOf, type Conditions } from './conditions';
import type { CovarianceSums } from './covariance-sums';
import type { GroupSums } from './group-sums';
import { computeMatrix, type ProfileMatrix } from './matrix';
import type { MatrixSums } from './matrix-sums';
import { namesOf, type Names } from './names';
import { needsOf, summariseFiles } from './passes';
import type { PictureSums } from './picture-sums';
import { emptySamples } from './samples';
import { fitAllScales, type FittedScales } from './scales';
import { sumSettled } from './settled';
import { groupEntries, sourceOf } from './source';
import { computeSpatial, type SpatialCovariances } from './spatial';
import { instrumentOf, statisticsOf, type GroupStatistics } from './statistics';
import { isWished, totalsOf, type Wish } from './summary';

export interface Group extends GroupStatistics, Conditions, Names {
  key: string;
  at: Coordinates;
  /** The ends of its bins, by role. */
  ranges: [string, [number, number]][];
  /** Of its departures, if they have one. */
  unit?: string;
  mixture: Mixture;
  /** Used rows that are in no cycle. */
  untimed: number;
  /** The instrument's own standard deviation. */
  instrument?: number;
  spatial?: SpatialCovariances;
  /** The sums behind `matrix`, which count the rows that it leaves out, even if that is all. */
  matrixSums?: MatrixSums;
  matrix?: ProfileMatrix;
  advice: Advice;
  /** σ_o² by the Hollingsworth-Lönnberg fit, if that is sound. */
  fittedO?: Estimate;
  /** The part of σ_o² that the instrument does not explain. */
  representation?: ReturnType<typeof representationPart>;
}

export interface Diagnosis {
  experiment: Experiment;
  inventory: Inventory;
  /** The keys of each group's `at`. */
  roles: string[];
  naming: Naming;
  /** What the rows are grouped by, with any bins that `level` alone has taken. */
  entries: GroupEntry[];
  /** The files have positions. */
  placed: boolean;
  groups: Group[];
  /** The index of the group that is shown, and its pictures. */
  selected: number;
  pictures?: PictureSums;
  /** About what share of the used rows repeats a row of another file. */
  repeated: number;
  /** Of the passes over the files. */
  warnings: Warning[];
}

/** What relates the rows to one another, by group. */
interface Relations {
  covariances: CovarianceSums;
  scales: Map<string, FittedScales>;
  /** The files have positions. */
  placed: boolean;
}

function groupOf(
  key: string,
  sums: GroupSums,
  { covariances, scales, placed }: Relations,
  experiment: Experiment,
  names: Names,
): Group {
  const labels = groupEntries(experiment).map((entry, i) => ({ role: roleOf(entry), ...sums.labels[i] }));
  const at = Object.fromEntries(names.labels.map(({ role, label }) => [role, label]));
  const statistics = statisticsOf(sums, experiment);
  const [pairs, fitted, matrixSums] = [
    covariances.spatial.get(key),
    scales.get(key),
    covariances.matrix.get(key),
  ];
  const spatial =
    pairs &&
    fitted &&
    experiment.spatial &&
    computeSpatial(pairs, fitted, experiment.spatial, experiment.removeMean === 'group');
  const fittedO = spatial?.soundFit && { value: spatial.soundFit.varianceO };
  const [total, instrument] = [
    statistics.desroziers?.varianceO ?? fittedO,
    instrumentOf(experiment, Object.fromEntries(labels.map(({ role, label }) => [role, label]))),
  ];
  const unit = unitIn(sums.mixture);
  const conditions = conditionsOf(sums, statistics, experiment);
  // An object that starts with a spread gets a hidden class of its own, which thousands of groups cannot afford.
  return {
    key,
    ...statistics,
    ...conditions,
    at,
    ...names,
    unit: unit && formatUnit(unit),
    mixture: sums.mixture,
    untimed: sums.untimed,
    ranges: labels.flatMap(({ role, range }): Group['ranges'] => (range ? [[role, range]] : [])),
    instrument,
    spatial,
    matrixSums,
    matrix: matrixSums && experiment.matrix && computeMatrix(matrixSums, experiment.matrix),
    advice: adviceOf({ spatial, placed, ...statistics, ...conditions }, experiment),
    fittedO,
    representation: total && instrument !== undefined ? representationPart(total, instrument) : undefined,
  };
}

function selectGroup(groups: GroupSums[], wish: Wish = {}): number {
  const chosen = groups.findIndex(({ labels }) => isWished(wish, labels));
  if (chosen >= 0) return chosen;
  return groups.reduce((best, group, i) => (group.counts.used > groups[best].counts.used ? i : best), 0);
}

/** The roles that the cases are named by. Unless the user lists them, some count only where they tell groups apart. */
function rolesShown(experiment: Experiment, inventory: Inventory, groups: GroupSums[]): string[] {
  const matters = (role: string, place: number) => {
    if (role === 'instrument') return new Set(groups.map(({ labels }) => labels[place].label)).size > 1;
    return role !== 'level' || inventory.layered;
  };
  return groupEntries(experiment)
    .map(roleOf)
    .filter(
      (role, place) =>
        [...inventory.roles, MIDPOINT].includes(role) && (experiment.groupBy ?? matters(role, place)),
    );
}

/** All that takes a pass over the files. */
async function sumEverything(experiment: Experiment, context: RunContext, wish?: Wish) {
  const source = sourceOf(experiment);
  const summed = experiment.spatial ? 0.92 : 1;
  const { learnt, inventory, summary } = await sumSettled(experiment, stepOf(context, 0, summed), wish);
  requireRoles(inventory, needsOf(experiment, inventory));
  const totals = totalsOf(summary);
  for (const { mixture } of totals.groups.values()) refuseMixedUnits(mixture);
  const last = rowContext(stepOf(context, summed / 2, summed));
  const warnings = await sumAcrossFiles(
    totals.covariances,
    summary.spans,
    experiment,
    { source, ...learnt },
    last,
  );
  const scales = fitAllScales(
    totals.covariances,
    experiment.spatial?.maxDistance ?? 0,
    partOf(context.progress, summed, 1),
  );
  // The samples have served, and would fill the cache.
  totals.covariances.samples = emptySamples();
  return { learnt, inventory, summary, totals, scales, warnings };
}

/** The fields that the sums depend on. The others only change what is made of them. */
function summedFields({ data, filter, groupBy, removeMean, duplicates, spatial, matrix }: Experiment) {
  const bins = spatial && [spatial.binWidth, spatial.maxDistance, spatial.sameLevel];
  return [data, filter, groupBy, removeMean === 'station', duplicates, bins, matrix?.across];
}

export async function compute(experiment: Experiment, context: RunContext): Promise<Diagnosis> {
  const { detail, shares } = context;
  const allRoles = groupEntries(experiment).map(roleOf);
  const chosen = detail?.group;
  const named = chosen && allRoles.some((role) => role in chosen);
  const wish = detail && { labels: named ? allRoles.map((role) => chosen[role]) : undefined };
  // A choice of another group can use the sums that were taken before it.
  const sum = () => sumEverything(experiment, stepOf(context, 0, 0.95), wish);
  const { learnt, inventory, summary, totals, scales, warnings } = await (shares
    ? sum()
    : context.reuse([summedFields(experiment), Boolean(wish)], sum));

  const sorted = [...totals.groups].sort(([, a], [, b]) => compareGroups(a.labels, b.labels));
  const allSums = sorted.map(([, sums]) => sums);
  const roles = rolesShown(experiment, inventory, allSums);
  const has = (role: string) => inventory.roles.includes(role);
  const relations = { covariances: totals.covariances, scales, placed: placeRoles(has).every(has) };
  const naming = namingOf(inventory);
  const names = namesOf(allSums, experiment, roles, naming);
  const groups = sorted.map(([key, sums], i) => groupOf(key, sums, relations, experiment, names[i]));
  const selected = selectGroup(allSums, wish);

  const shown = groups.at(selected);
  let pictures = shown && summary.pictures.get(shown.key);
  if (wish && shown && (pictures?.count ?? 0) < shown.counts.used) {
    // Some file did not guess that this group would be shown.
    const plain = { ...experiment, spatial: undefined, matrix: undefined };
    const source = sourceOf(experiment);
    const channel = allSums[selected].labels[source.groupBy?.indexOf('channel') ?? -1]?.label ?? undefined;
    const options = {
      learnt,
      // Of a swath, only that channel is then read.
      source: channel === undefined ? source : { ...source, filter: { ...source.filter, channel } },
      wish: { labels: allSums[selected].labels.map(({ label }) => label) },
    };
    const again = await context.reuse([summedFields(plain), options.source, shown.key], () =>
      summariseFiles(plain, stepOf(context, channel === undefined ? 0.6 : 0.95, 1), options),
    );
    pictures = again.summary.pictures.get(shown.key);
  }
  return {
    experiment,
    inventory,
    roles,
    naming,
    entries: groupEntries(experiment).map(
      (entry) => (entry === 'level' && inventory.levels?.entries[0]) || entry,
    ),
    placed: relations.placed,
    groups,
    selected,
    pictures,
    warnings,
    repeated: repeatedShare(inventory.sketch),
  };
}
