/** Each group's values and warnings. */
import { formatCount, formatList, formatNumber, formatPercent } from '../../numerics/wording';
import { inventoryWarnings } from '../../observations/inventory';
import { FEWEST_STATION_ROWS } from '../../observations/station-means';
import type { RawCase, RawValues } from '../kind';
import type { Report } from './reports';
import { REASONS, type Counts } from './sample';
import { rootOf } from './statistics';
import type { Group, Study } from './study';

const REASON_LABELS: Record<keyof Counts, string> = {
  used: 'used',
  passive: 'passive',
  rejected: 'rejected',
  missing: 'missing',
  hugeError: 'with a huge error',
  duplicate: 'duplicate',
  sparseStation: `at stations with under ${FEWEST_STATION_ROWS} rows`,
};

export const ERRORS = ['O', 'B', 'A'] as const;

/** "3 passive and 1 rejected". */
export function describeUnused(counts: Counts, duplicatesUsed: boolean): string {
  const reasons = REASONS.filter((each) => each !== 'used' && !(each === 'duplicate' && duplicatesUsed));
  return formatList(
    reasons
      .filter((each) => counts[each] > 0)
      .map((each) => `${formatNumber(counts[each])} ${REASON_LABELS[each]}`),
  );
}

export function totalCounts(groups: Group[]): Counts {
  const total = (reason: keyof Counts) => groups.reduce((sum, { counts }) => sum + counts[reason], 0);
  return Object.fromEntries(REASONS.map((reason) => [reason, total(reason)])) as Counts;
}

/** The part of σ_o² that the instrument does not explain. */
export function representationOf({ desroziers, fittedO, instrument }: Group) {
  const total = desroziers?.varianceO ?? fittedO;
  if (!total || instrument === undefined) return undefined;
  const less = (variance: number) => variance - instrument ** 2;
  return {
    value: less(total.value),
    interval: total.interval && (total.interval.map(less) as [number, number]),
    share: total.value > 0 ? less(total.value) / total.value : undefined,
  };
}

function estimateValues({ desroziers, truth }: Group): RawValues {
  const entries = ERRORS.flatMap((error): [string, RawValues[string]][] => {
    const variance = desroziers?.[`variance${error}`];
    return [
      [`desroziers.variance${error}`, variance?.value],
      [`desroziers.sigma${error}`, rootOf(variance)?.value],
      [`interval.variance${error}`, variance?.interval],
      [`truth.variance${error}`, truth[`variance${error}`]],
    ];
  });
  return { ...Object.fromEntries(entries), 'interval.blocks': desroziers?.blocks };
}

function valuesOf(group: Group): RawValues {
  const { counts, omb, oma, cost } = group;
  const representation = representationOf(group);
  return {
    count: counts.used,
    meanOmb: omb?.mean,
    rmsOmb: omb?.rms,
    varOmb: group.varianceOmb,
    skewnessOmb: omb?.skewness,
    kurtosisOmb: omb?.kurtosis,
    pairedCount: group.pairedCount,
    meanOma: oma?.mean,
    rmsOma: oma?.rms,
    ...estimateValues(group),
    'assigned.sigmaO': group.assignedO,
    'assigned.sigmaB': group.assignedB,
    factor: group.factor?.value,
    'interval.factor': group.factor?.interval,
    consistencyRatio: group.consistency,
    'residual.varianceO': group.residual,
    jo: cost?.jo,
    dfs: cost?.dfs,
    dfsRescaled: cost?.dfsRescaled,
    desroziersIvanov: cost?.ivanov,
    'representation.variance': representation?.value,
    'representation.share': representation?.share,
    ...Object.fromEntries(REASONS.slice(1).map((reason) => [`counts.${reason}`, counts[reason]])),
    ...Object.fromEntries(group.ranges.map(([role, range]) => [`bin.${role}`, range])),
  };
}

function groupWarnings(group: Group, anyPaired: boolean): string[] {
  const { counts, pairedCount, desroziers, residual } = group;
  if (counts.used === 0) return ['No row is used, so there are no statistics; the counts give the reasons.'];
  const negative = ERRORS.filter((error) => (desroziers?.[`variance${error}`].value ?? 0) < 0);
  return [
    anyPaired && pairedCount === 0 && 'No used row has O−A, so the Desroziers estimates are left out.',
    pairedCount > 0 && !desroziers && 'Only one row has O−A, so the Desroziers estimates are left out.',
    desroziers && !desroziers.varianceO.interval && 'Too few rows have O−A for confidence intervals.',
    ...negative.map(
      (error) =>
        `The Desroziers estimate of σ_${error.toLowerCase()}² is negative: the sample is small, or the analysis is far from optimal.`,
    ),
    (residual ?? 0) < 0 &&
      'The assigned σ_b² exceeds the variance of O−B, so residual.varianceO is negative.',
    (representationOf(group)?.value ?? 0) < 0 &&
      'The instrument error exceeds the estimated σ_o, so the representation variance is negative.',
  ].filter((warning) => typeof warning === 'string');
}

function studyWarnings(
  { experiment, inventory, groups, repeated, roles }: Study,
  anyPaired: boolean,
): string[] {
  const { used, duplicate } = totalCounts(groups);
  const advice = 'They are used; "duplicates": "drop" leaves them out.';
  return [
    ...inventoryWarnings(inventory, experiment.filter),
    used > 0 && !anyPaired && 'No used row has O−A, so the Desroziers estimates, J_o and DFS are left out.',
    experiment.duplicates === 'keep' &&
      duplicate > 0 &&
      `Found ${formatCount(duplicate, 'duplicate row')}. ${advice}`,
    repeated > 0 && `About ${formatPercent(repeated)} of the rows repeat rows of another file. ${advice}`,
    experiment.instrumentError !== undefined &&
      groups.every(({ instrument }) => instrument === undefined) &&
      `No entry of instrumentError fits a group; the groups are by ${formatList(roles) || 'nothing'}.`,
  ].filter((warning) => typeof warning === 'string');
}

export function outcomesOf(study: Study, reports: Report[][]): RawCase[] {
  const anyPaired = study.groups.some(({ pairedCount }) => pairedCount > 0);
  const shared = [...studyWarnings(study, anyPaired), ...study.warnings];
  if (study.groups.length === 0) {
    const why = study.inventory.roles.length > 0 ? 'No row passes the filter.' : 'The files hold no rows.';
    return [{ values: { count: 0, pairedCount: 0 }, warnings: [why, ...shared] }];
  }
  return study.groups.map((group, i) => ({
    at: group.at,
    values: reports[i].reduce((all, { values }) => ({ ...all, ...values }), valuesOf(group)),
    warnings: [
      ...shared,
      ...groupWarnings(group, anyPaired),
      ...reports[i].flatMap(({ warnings }) => warnings),
    ],
  }));
}
