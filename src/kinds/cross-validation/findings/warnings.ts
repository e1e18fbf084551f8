import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import { ESTIMATES } from '../../../science/cross-validation/estimates';
import { FEWEST_TIMES } from '../../../science/cross-validation/intervals';
import type { SearchStep } from '../../../science/cross-validation/optimise';
import { FEWEST_EFFECTIVE } from '../../../science/series-interval';
import type { Validation } from '../compute';
import type { Stage } from '../compute/stations';
import { bufferWarning } from './buffer';
import { ESTIMATE_LABELS } from './labels';
import { localWarnings } from './local';
import { oddities } from './oddities';
import { secondSystemWarnings } from './second-system';

const HANDFUL = { rows: 200, stations: 5 };

/** Too little for a verdict on the estimates. */
export const isHandful = ({ start, network }: Validation) =>
  start.estimates.count < HANDFUL.rows || network.stations.length < HANDFUL.stations;

function negatives(stage: Stage | undefined, ratio: string): Warning[] {
  const names = ESTIMATES.filter((name) => stage && stage.estimates.analysisVariance[name] < 0);
  if (names.length === 0) return [];
  const list = formatList(names.map((name) => ESTIMATE_LABELS[name]));
  return [
    caution(
      'negative-analysis-variance',
      `${ratio} gives a negative analysis variance. It is reported as it is, and comes from ${list}. Either that γ and L do not fit the innovations, or the rows are too few.`,
    ),
  ];
}

function driftWarning({ drift, steps }: Validation): Warning | undefined {
  if (!drift) return undefined;
  const lengths = steps.slice(-2).map(({ best }) => formatNumber(best.correlation.length));
  const how =
    drift.cause === 'worse'
      ? `Its last step leaves ${formatPercent(drift.loss)} more passive variance than step ${drift.step}`
      : drift.cause === 'bound'
        ? 'It ends on a bound of its search'
        : `The length went from ${lengths.join(' to ')} km in its last step, and has not settled`;
  const causes =
    drift.cause === 'bound'
      ? ''
      : ' More iterations, or a start nearer the truth, may settle it, unless the shape is wrong or close stations share error.';
  return alarm('iteration-drifts', `The iteration drifts, so no optimum is shown. ${how}.${causes}`);
}

function bounds({ ratioBound, lengthBound }: SearchStep, step: number): Warning[] {
  const hint =
    (ratioBound ?? 0) < 1
      ? 'Too long a length does that, and so does error that close stations share.'
      : 'The stations say little about each other at that length.';
  return warningsAmong(
    ratioBound &&
      caution(
        'ratio-on-bound',
        `At step ${step}, the best γ lies on the bound of its search, ${formatNumber(ratioBound)}. ${hint}`,
      ),
    lengthBound &&
      caution(
        'length-on-bound',
        `At step ${step}, the most likely length lies on the bound of its search, ${formatNumber(lengthBound)} km.`,
      ),
  );
}

function intervalWarning({ start, memory }: Validation): Warning | false {
  if (!start.intervals)
    return note('no-intervals', `The intervals are left out: they need at least ${FEWEST_TIMES} times.`);
  return (
    memory.effective < FEWEST_EFFECTIVE &&
    caution(
      'few-independent-times',
      `The intervals may be too narrow: the times count as only ${formatNumber(memory.effective, 2)} independent ones. O−B is much alike from one time to the next.`,
    )
  );
}

export function warningsOf(validation: Validation): Warning[] {
  const { warnings, network, start, optimum, steps, experiment, second } = validation;
  const { activeShare } = start.estimates;
  return warningsAmong(
    driftWarning(validation),
    bufferWarning(validation),
    ...localWarnings(validation),
    ...warnings,
    ...oddities(network),
    ...steps.flatMap(bounds),
    ...negatives(start, steps.length > 0 ? 'The starting error ratio' : 'This error ratio'),
    ...negatives(optimum, 'The best error ratio'),
    intervalWarning(validation),
    isHandful(validation) &&
      caution(
        'few-rows',
        `Only ${formatCount(start.estimates.count, 'row')} from ${formatCount(network.stations.length, 'station')}: γ, L and the estimates may be far from the truth.`,
      ),
    experiment.minDistance > 0 &&
      activeShare < 0.4 &&
      caution(
        'few-active-stations',
        `Only ${formatPercent(activeShare)} of the other stations stay active. ${experiment.folds === 'leave-one-out' ? 'A lower "minDistance" keeps' : '"leave-one-out", or a lower "minDistance", keeps'} more.`,
      ),
    ...(second ? secondSystemWarnings(second) : []),
  );
}
