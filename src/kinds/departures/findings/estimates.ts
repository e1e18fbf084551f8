/** What a group's departures say of its errors, and on what conditions. */
import { formatCount, formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { Estimate } from '../../../science/departures/intervals';
import { rootOf, sigmaOf } from '../../../science/departures/statistics';
import { standingOf } from './answer/standing';
import type { Group } from '../compute';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { ERRORS } from '../values/estimates';
import type { Show } from './show';

/** What every Desroziers estimate rests on. */
export const CONDITION = 'if B is right and errors are uncorrelated';

const holds = ({ interval }: Estimate, value: number) =>
  !!interval && interval[0] <= value && value <= interval[1];

/** The rows behind a group's estimates are enough to speak of. */
const isLarge = ({ desroziers, pairedCount, counts }: Group) =>
  (desroziers ? pairedCount : counts.used) >= FEWEST_TO_JUDGE;

const tooFew = (name: string, rows: string): Finding => ({
  text: `For ${name}, ${rows}: too few to conclude anything. That takes at least ${FEWEST_TO_JUDGE}.`,
});

/** ": 0.7 times the assigned 1 K". */
function againstAssigned(sigma: number, factor: Estimate | undefined, show: Show): string {
  if (!factor?.value) return '';
  const times = `${formatNumber(factor.value)} times the assigned ${show(sigma / factor.value)}`;
  return `: ${times}${holds(factor, 1) ? ', which is within its interval' : ''}`;
}

/** @param answered The answer gives this group's diagnosis, or says that there is none. */
export function estimateFinding(group: Group, show: Show, answered: boolean): Finding | undefined {
  const { name, desroziers, factor, factorB, pairedCount, binnedBy } = group;
  if (!desroziers) return undefined;
  if (answered && !['diagnosed', 'bound', 'split'].includes(standingOf(group).is)) return undefined;
  if (!isLarge(group)) return tooFew(name, `O−A is known in ${formatCount(pairedCount, 'row')}`);
  if (group.constant || group.trivialOma)
    return { text: `For ${name}, these departures cannot diagnose σ_o: see the warning.`, tone: 'caution' };
  const [sigma, sigmaB] = [rootOf(desroziers.varianceO), rootOf(desroziers.varianceB)];
  if (!sigma)
    return { text: `For ${name}, the estimate of σ_o² is negative, and cannot be used.`, tone: 'caution' };
  if (binnedBy) {
    const text = `For ${name}, σ_o comes out as ${show(sigma.value)}, but bins of ${binnedBy} distort it: they sort rows by their own errors.`;
    return { text, tone: 'caution' };
  }
  const range = sigma.interval
    ? ` (95%: ${sigma.interval.map((end) => formatNumber(end)).join(' to ')})`
    : '';
  const background = sigmaB
    ? `σ_b is diagnosed as ${show(sigmaB.value)}${againstAssigned(sigmaB.value, factorB, show)}. A wrong B or R moves both.`
    : 'The estimate of σ_b² is negative, so that condition is in doubt.';
  if (answered) {
    const times = factor?.value
      ? `σ_o is diagnosed as ${formatNumber(factor.value)} times the assigned${holds(factor, 1) ? ', which is within its interval' : ''}, and `
      : '';
    return { text: `For ${name}, ${CONDITION}, ${times}${background.replace(/^The/, 'the')}` };
  }
  return {
    text: `For ${name}, σ_o is diagnosed as ${show(sigma.value)}${range}, ${CONDITION}${againstAssigned(sigma.value, factor, show)}. ${background}`,
  };
}

export function priorFinding(group: Group, show: Show, answered: boolean): Finding | undefined {
  const { name, desroziers, omb, varianceOmb = 0, assignedO, residual, counts, binnedBy } = group;
  if (desroziers || !omb) return undefined;
  if (!isLarge(group))
    return answered ? undefined : tooFew(name, `O−B is known in ${formatCount(counts.used, 'row')}`);
  const start = `For ${name}, O−B has a bias of ${show(omb.mean)} and an rms of ${show(omb.rms)}`;
  if (binnedBy)
    return {
      text: `${start}, but bins of ${binnedBy} distort both: they sort rows by their own errors.`,
      tone: 'caution',
    };
  const bound = Math.sqrt(varianceOmb);
  const left = sigmaOf(residual);
  const sentences = [
    `${start}.`,
    bound > 0 &&
      !(answered && standingOf(group).is === 'bound') &&
      `If observation and background share no error, σ_o is at most ${show(bound)}${assignedO ? `; ${show(assignedO)} is assigned` : ''}.`,
    left !== undefined &&
      `If observation and background share no error and the assigned σ_b is right, σ_o is ${show(left)}.`,
  ];
  return { text: sentences.filter(Boolean).join(' ') };
}

export function truthFinding(group: Group, show: Show): Finding | undefined {
  const { desroziers, truth } = group;
  const known = ERRORS.flatMap((error) => {
    const variance = truth[`variance${error}`];
    const symbol = `σ_${error.toLowerCase()}`;
    return variance === undefined ? [] : [{ symbol, variance, estimate: desroziers?.[`variance${error}`] }];
  });
  if (known.length === 0 || !isLarge(group)) return undefined;
  const start = `The truth gives ${formatList(known.map((each) => `${each.symbol} = ${show(Math.sqrt(each.variance))}`))}`;
  if (!desroziers?.varianceO.interval) return { text: `${start}.` };
  const missed = known.filter(({ estimate, variance }) => estimate && !holds(estimate, variance));
  if (missed.length === 0) return { text: `${start}, within the intervals of the estimates.` };
  return {
    text: `${start}; the intervals miss ${formatList(missed.map(({ symbol }) => symbol))}.`,
    tone: 'caution',
  };
}

export function representationFinding(group: Group, show: Show): Finding | undefined {
  const { value = -1, share } = group.representation ?? {};
  if (value < 0 || share === undefined || !isLarge(group) || group.binnedBy) return undefined;
  const condition = group.desroziers ? CONDITION : 'if no two observations share it';
  const instrument = `With an instrument error of ${show(group.instrument ?? 0)}`;
  return {
    text: `${instrument}, representation error is diagnosed as ${show(Math.sqrt(value))}, ${condition}: ${formatPercent(share)} of σ_o².`,
  };
}

/** The share by which chance may move the variance of O−B: by its rows, or by the intervals of its two parts. */
function chanceIn({ omb, desroziers, explainedCount }: Group): number {
  const byRows = 3 * Math.sqrt((2 + Math.max(0, omb?.kurtosis ?? 0)) / explainedCount);
  if (!desroziers) return byRows;
  const { varianceO, varianceB } = desroziers;
  const half = ({ value, interval }: Estimate) => (interval ? interval[1] - value : 0);
  return Math.max(byRows, (half(varianceO) + half(varianceB)) / (varianceO.value + varianceB.value) || 0);
}

export function consistencyFinding(group: Group): Finding | undefined {
  const { consistency, explainedCount, binnedBy, cut } = group;
  if (consistency === undefined || explainedCount < FEWEST_TO_JUDGE || binnedBy || group.constant)
    return undefined;
  const uncut = consistency / (1 - (cut?.loss ?? 0)) ** 2;
  const isOff = (ratio: number) => Math.abs(ratio - 1) >= 0.1 && Math.abs(Math.log(ratio)) > chanceIn(group);
  if (!isOff(consistency)) return undefined;
  const verdict =
    consistency < 1 && !(uncut < 1 && isOff(uncut))
      ? ', which the cut tails may explain'
      : `: together they are too ${consistency > 1 ? 'small' : 'large'}, if observation and background share no error`;
  return {
    text: `The variance of O−B is ${formatNumber(consistency)} times the assigned σ_o² + σ_b²${verdict}.`,
  };
}

export function shapeFinding({ omb, counts, binnedBy }: Group, show: Show): Finding | undefined {
  if (!omb?.deviation || counts.used < FEWEST_TO_JUDGE || binnedBy) return undefined;
  const biased = Math.abs(omb.mean) > omb.deviation * Math.max(0.3, 3 / Math.sqrt(counts.used));
  const share = Math.abs(omb.mean) / omb.deviation;
  const size = share < 2 ? `${formatPercent(share)} of` : `${formatNumber(share, 2)} times`;
  const faults = [
    biased && `a bias of ${show(omb.mean)}, ${size} its spread`,
    (omb.kurtosis ?? 0) > 5 &&
      `heavy tails (excess kurtosis ${formatNumber(omb.kurtosis ?? 0, 2)}), so a few rows weigh much`,
  ].filter((fault) => typeof fault === 'string');
  return faults.length > 0 ? { text: `O−B has ${faults.join(', and ')}.`, tone: 'caution' } : undefined;
}

export function factorsFinding(groups: Group[]): Finding | undefined {
  const ranked = groups
    .flatMap(({ name, factor, pairedCount, binnedBy, constant, trivialOma }) =>
      factor && pairedCount >= FEWEST_TO_JUDGE && !binnedBy && !constant && !trivialOma
        ? [{ name, ...factor }]
        : [],
    )
    .sort((a, b) => a.value - b.value);
  if (ranked.length < 2) return undefined;
  const [least, most] = [ranked[0], ranked[ranked.length - 1]].map(
    ({ name, value }) => `${formatNumber(value)} for ${name},`,
  );
  const off = ranked.filter((factor) => !holds(factor, 1)).length;
  const among = `${formatNumber(ranked.length)} groups with ${FEWEST_TO_JUDGE} pairs or more`;
  const chance =
    off > 0 && ranked.length >= 10
      ? `; chance alone would give about ${formatNumber(Math.round(ranked.length / 20))}`
      : '';
  return {
    text: `Of the ${among}, ${off ? formatNumber(off) : 'none'} ${off > 1 ? 'differ' : 'differs'} from the assigned σ_o by more than the interval${chance}. The factor is least at ${least} and greatest at ${most} ${CONDITION}.`,
  };
}
