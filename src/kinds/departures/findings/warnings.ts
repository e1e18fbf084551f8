/** The warnings of the run as a whole, and of each group. */
import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatUnit } from '../../../numerics/units';
import { sum } from '../../../numerics/vectors';
import { formatCount, formatList, formatPercent } from '../../../numerics/wording';
import type { Counts } from '../../../observations/blocks';
import { inventoryWarnings, longCycleWarnings } from '../../../observations/checks';
import { describePooled, pooledIn, roleFor } from '../../../observations/mixture';
import { liveGroups } from './answer/standing';
import type { Diagnosis, Group } from '../compute';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { ERRORS } from '../values/estimates';
import { adviceWarnings } from './advice-warnings';
import { conditionWarnings } from './condition-warnings';
import { totalCounts } from './counts';
import { intervalWarnings } from './intervals';
import { matrixWarnings, rowWarnings } from './matrix-warnings';
import { showIn } from './show';
import { spatialWarnings } from './spatial-warnings';

function poolingWarnings({ mixture }: Group, across?: string): Warning[] {
  return pooledIn(mixture).flatMap((each) => {
    if (each === 'unit') return [];
    const pooled = describePooled(mixture, each);
    if (roleFor(each) === across)
      return note(
        'pooled-beside-matrix',
        `Outside the matrix, the statistics pool the ${pooled}. The matrix has the variance of each.`,
      );
    const units = pooledIn(mixture).includes('unit')
      ? `, in the ${describePooled({ unit: mixture.unit?.map(formatUnit) }, 'unit')}`
      : '';
    const text = `The statistics pool several ${each}s, and so may be right for none of them. They are the ${pooled}${units}. Add "${roleFor(each)}" to "groupBy" to keep them apart.`;
    return (each === 'variable' || units ? alarm : caution)('pooled-rows', text);
  });
}

/** How to see the rows of a group that has only unused ones. */
function inclusionAdvice({ passive, rejected }: Counts): string {
  const verdict = passive > 0 ? 'passive' : rejected > 0 ? 'rejected' : undefined;
  return verdict ? ` To see the ${verdict} rows, add "include": ["${verdict}"] to "data".` : '';
}

function estimateWarnings(group: Group, anyPaired: boolean): Warning[] {
  const { counts, pairedCount, desroziers, residual, representation } = group;
  if (counts.used === 0)
    return [
      note(
        'no-used-rows',
        `No row is used, so there are no statistics; the counts give the reasons.${inclusionAdvice(counts)}`,
      ),
    ];
  const negative = ERRORS.filter((error) => (desroziers?.[`variance${error}`].value ?? 0) < 0);
  const few = pairedCount === 1 ? 'Only one row has O−A' : 'No station has O−A twice';
  return warningsAmong(
    anyPaired &&
      pairedCount === 0 &&
      note('group-without-analysis', 'No used row has O−A, so the Desroziers estimates are left out.'),
    pairedCount > 0 &&
      !desroziers &&
      note('too-few-pairs', `${few}, so the Desroziers estimates are left out.`),
    desroziers &&
      !desroziers.varianceO.interval &&
      note('no-intervals', 'Too few rows have O−A for confidence intervals.'),
    ...negative.map((error) =>
      // Nothing in the answer rests on σ_a.
      (error === 'A' ? note : caution)(
        'negative-estimate',
        `The diagnosed σ_${error.toLowerCase()}² is negative. The sample is small, or the analysis is far from optimal.`,
      ),
    ),
    (residual ?? 0) < 0 &&
      caution(
        'negative-residual',
        'The assigned σ_b² exceeds the variance of O−B, which leaves none for observation error.',
      ),
    (representation?.value ?? 0) < 0 &&
      caution(
        'negative-representation',
        'The instrument error exceeds the estimated σ_o, so the representation variance is negative.',
      ),
  );
}

function runWarnings(
  { experiment, inventory, groups, repeated, roles, warnings }: Diagnosis,
  anyPaired: boolean,
): Warning[] {
  const { used, duplicate } = totalCounts(groups);
  const untimed = sum(groups.map((group) => group.untimed));
  const advice = 'They are used; "duplicates": "drop" leaves them out.';
  return warningsAmong(
    groups.length === 0 &&
      note('no-rows', inventory.roles.length > 0 ? 'No row passes the filter.' : 'The files hold no rows.'),
    ...inventoryWarnings(inventory, experiment.filter),
    used > 0 &&
      !anyPaired &&
      note('no-analysis', 'No used row has O−A, so the Desroziers estimates, J_o and DFS are left out.'),
    experiment.duplicates === 'keep' &&
      duplicate > 0 &&
      caution('duplicates', `Found ${formatCount(duplicate, 'duplicate row')}. ${advice}`),
    repeated > 0 &&
      caution(
        'repeats-across-files',
        `About ${formatPercent(repeated)} of the rows repeat rows of another file. ${advice}`,
      ),
    experiment.instrumentError !== undefined &&
      groups.every(({ instrument }) => instrument === undefined) &&
      caution(
        'instrument-error-unused',
        `No entry of "instrumentError" fits a group. The groups are by ${formatList(roles) || 'nothing'}.`,
      ),
    untimed > 0 &&
      caution(
        'rows-without-time',
        `In no cycle, for want of a time: ${formatCount(untimed, 'used row')}. The widths of the intervals come from the other rows${experiment.spatial ? ', as do the spatial pairs' : ''}.`,
      ),
    ...(experiment.spatial ? longCycleWarnings(inventory) : []),
    ...warnings,
  );
}

/** The answer's table says that such a group has no fit, so among several it need not take a line of the first screen. */
const FAULTS_OF_A_FIT = /^(fit-|unsound-split$|no-pairs$|unlevelled-rows$)/;

/** What is wrong with numbers from which nothing is concluded cannot mislead. */
function weighed(warnings: Warning[], group: Group, several: boolean): Warning[] {
  const idle = group.counts.used < FEWEST_TO_JUDGE;
  const harmless = ({ code }: Warning) =>
    (idle && (FAULTS_OF_A_FIT.test(code) || code.startsWith('negative-'))) ||
    (several && FAULTS_OF_A_FIT.test(code));
  return warnings.map((each) => (harmless(each) ? { ...each, severity: 'note' } : each));
}

/** A list for each group; without any group, one list that says why. */
export function warningsOf(diagnosis: Diagnosis): Warning[][] {
  const { groups, experiment } = diagnosis;
  const anyPaired = groups.some(({ pairedCount }) => pairedCount > 0);
  const shared = runWarnings(diagnosis, anyPaired);
  if (groups.length === 0) return [shared];
  const several = liveGroups(diagnosis).length > 1;
  return groups.map((group) => {
    const show = showIn(group.unit);
    const own = [
      ...poolingWarnings(group, experiment.matrix?.across),
      ...estimateWarnings(group, anyPaired),
      ...intervalWarnings(group),
      ...conditionWarnings(group),
      ...(group.spatial ? [...adviceWarnings(group, show), ...spatialWarnings(group.spatial, show)] : []),
      ...(group.matrixSums && experiment.matrix
        ? rowWarnings(group.matrixSums, experiment.matrix.across)
        : []),
      ...(group.matrix ? matrixWarnings(group.matrix) : []),
    ];
    return [...shared, ...weighed(own, group, several)];
  });
}
