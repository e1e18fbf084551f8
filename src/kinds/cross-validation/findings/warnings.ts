import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import { ESTIMATES, FEWEST_TIMES, type EstimateName } from '../../../science/cross-validation/estimates';
import type { SearchStep } from '../../../science/cross-validation/optimise';
import type { Validation } from '../compute';
import type { Stage } from '../compute/stations';
import { oddities } from './oddities';
import { secondSystemWarnings } from './second-system';

export const ESTIMATE_LABELS: Record<EstimateName, string> = {
  crossValidation: 'Cross-validation (7)',
  menardPassive: 'Ménard, passive (21)',
  menard: 'Ménard (19)',
  desroziers: 'Desroziers (20)',
  hollingsworthLonnberg: 'Hollingsworth-Lönnberg (18)',
  perceived: 'Perceived (23)',
};

function negatives(stage: Stage | undefined, where: string): Warning[] {
  const names = ESTIMATES.filter((name) => stage && stage.estimates.analysisVariance[name] < 0);
  if (names.length === 0) return [];
  const list = formatList(names.map((name) => ESTIMATE_LABELS[name]));
  return [
    caution(
      'negative-analysis-variance',
      `A negative analysis variance ${where} is reported as it is: ${list}. That γ and L do not fit the innovations.`,
    ),
  ];
}

/** The likelihood and the passive variance agree on L only if the shape is about right. */
function drift(steps: SearchStep[]): Warning[] {
  const variances = steps.map(({ best }) => best.estimates.passiveVarOma);
  const least = Math.min(...variances);
  const loss = variances[variances.length - 1] / least - 1;
  if (!(loss > 0.02)) return [];
  return [
    alarm(
      'iteration-drifts',
      `The iteration drifts: its last step leaves ${formatPercent(loss)} more passive variance than step ${variances.indexOf(least)}, so it is no optimum. The correlation's shape does not fit: try "exponential", or minDistance.`,
    ),
  ];
}

function bounds({ ratioBound, lengthBound }: SearchStep): Warning[] {
  const hint =
    (ratioBound ?? 0) < 1
      ? 'Nearby stations may share their errors: try minDistance.'
      : 'The stations say little about each other at this length.';
  return warningsAmong(
    ratioBound &&
      caution(
        'ratio-on-bound',
        `The best γ lies on the bound of its search, ${formatNumber(ratioBound)}. ${hint}`,
      ),
    lengthBound &&
      caution(
        'length-on-bound',
        `The most likely length lies on the bound of its search, ${formatNumber(lengthBound)} km.`,
      ),
  );
}

export function warningsOf({
  warnings,
  network,
  start,
  optimum,
  steps,
  experiment,
  second,
}: Validation): Warning[] {
  const { activeShare } = start.estimates;
  return warningsAmong(
    ...drift(steps),
    ...warnings,
    ...oddities(network),
    ...steps.flatMap(bounds),
    ...negatives(start, 'at the starting γ'),
    ...negatives(optimum, 'at the optimum'),
    !start.intervals &&
      note('no-intervals', `The intervals are left out: they need at least ${FEWEST_TIMES} times.`),
    experiment.minDistance > 0 &&
      activeShare < 0.4 &&
      caution(
        'few-active-stations',
        `Only ${formatPercent(activeShare)} of the other stations stay active. Lower minDistance, or use "leave-one-out".`,
      ),
    ...(second ? secondSystemWarnings(second) : []),
  );
}
