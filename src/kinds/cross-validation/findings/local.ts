/** That the analyses are local, and how close their check found them to the exact one. */
import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import { ESTIMATES, type EstimateName } from '../../../science/cross-validation/estimates';
import { WIDENING } from '../../../science/cross-validation/local/check';
import type { Validation } from '../compute';
import type { Stage } from '../compute/stations';
import { MOST_EXACT, NEIGHBOURS } from '../schema/sizes';
import { ESTIMATE_LABELS } from './labels';

/** Shares of a variance: one that deserves a warning, and one at which the answer is likely wrong. */
const [TOLERANCE, GRAVE] = [0.05, 0.25];

/** An estimate may be near 0 by chance, so its error is a share of the perceived variance if that is larger. */
function shareOf({ localCheck, estimates: { analysisVariance } }: Stage, name: EstimateName): number {
  const size = Math.max(Math.abs(analysisVariance[name]), analysisVariance.perceived);
  return localCheck ? localCheck.errors[name] / size : 0;
}

const roughEstimates = (stage: Stage) => ESTIMATES.filter((name) => shareOf(stage, name) > TOLERANCE);
const worstShare = (stage: Stage) => Math.max(...ESTIMATES.map((name) => shareOf(stage, name)));
const about = (share: number) => (share < 1e-4 ? 'under 0.01%' : `about ${formatPercent(share)}`);

export const isRough = (stage: Stage) => roughEstimates(stage).length > 0;
/** The analysis error of the answer may itself be far from the exact one. */
export const hasRoughAnswer = (stage: Stage) => shareOf(stage, 'crossValidation') > TOLERANCE;

export function localFinding({ local, shown }: Validation): Finding[] {
  if (!local || !shown.localCheck) return [];
  const check = `The check analysed ${formatCount(shown.localCheck.probes, 'of them', 'of them')} again with ${WIDENING} times the stations`;
  const errors = `${about(shareOf(shown, 'crossValidation'))} for the variance by cross-validation, and ${about(worstShare(shown))} for the worst of the six estimates`;
  return [
    {
      text: `The analyses are local, with about ${formatCount(local.neighbours, 'station')} each. ${check}, and puts the difference from an exact analysis at ${errors}.`,
      tone: isRough(shown) ? 'caution' : undefined,
    },
  ];
}

/** What brings local analyses nearer to the exact one. */
export function remedy({ local, network }: Validation): string {
  if (network.times.every(({ sites }) => sites.length <= MOST_EXACT))
    return 'Remove "neighbours" for the exact analysis.';
  const exact = `take at most ${MOST_EXACT} stations, by thinning or with "filter.box", for the exact analysis.`;
  return (local?.neighbours ?? 0) < NEIGHBOURS.most
    ? `Raise "neighbours", up to ${NEIGHBOURS.most}, or ${exact}`
    : `Only fewer stations help: ${exact}`;
}

function roughWarning(validation: Validation, stage: Stage | undefined, at: string): Warning | undefined {
  if (!stage || !isRough(stage)) return undefined;
  const names = formatList(
    roughEstimates(stage).map((name) => `${ESTIMATE_LABELS[name]} (${formatPercent(shareOf(stage, name))})`),
  );
  const grave = stage === validation.shown && shareOf(stage, 'crossValidation') > GRAVE;
  return (grave ? alarm : caution)(
    'local-error',
    `${at} local analyses may be ${formatPercent(worstShare(stage))} from the exact one. That concerns ${names}. The correlation reaches over more stations than an analysis has. ${remedy(validation)}`,
  );
}

export function localWarnings(validation: Validation): Warning[] {
  const { local, start, optimum } = validation;
  if (!local) return [];
  return warningsAmong(
    roughWarning(validation, optimum, 'At the best ratio, the'),
    roughWarning(validation, start, optimum ? 'At the start, the' : 'The'),
    note('local-analyses', `Each analysis is local, with about ${formatNumber(local.neighbours)} stations.`),
    secondSystemWarning(validation),
  );
}

function secondSystemWarning(validation: Validation): Warning | undefined {
  const { stations, change = 0 } = validation.second?.estimated?.local ?? {};
  if (stations === undefined || change <= TOLERANCE) return undefined;
  return caution(
    'second-system-local-error',
    `Second system: its R depends on how many stations are taken. With half of the ${formatNumber(stations)} round it, R changes by ${formatPercent(change)}. Take a smaller region with "secondSystem.filter", or add times. ${remedy(validation)}`,
  );
}
