/** What a group's departures say of its errors, and on what conditions. */
import { formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { Estimate } from '../../../science/departures/intervals';
import { rootOf, sigmaOf } from '../../../science/departures/statistics';
import type { Group } from '../compute';
import { ERRORS } from '../values/estimates';

export type Show = (value: number) => string;

/** A group with fewer pairs is not singled out. */
const FEWEST_TO_RANK = 30;

const holds = ({ interval }: Estimate, value: number) =>
  !!interval && interval[0] <= value && value <= interval[1];

export function estimateFinding(group: Group, show: Show): Finding | undefined {
  const { name, desroziers, factor, assignedO } = group;
  if (!desroziers) return undefined;
  const sigma = rootOf(desroziers.varianceO);
  if (!sigma)
    return { text: `For ${name}, the estimate of σ_o² is negative, and cannot be used.`, tone: 'caution' };
  const range = sigma.interval
    ? ` (95%: ${sigma.interval.map((end) => formatNumber(end)).join(' to ')})`
    : '';
  const start = `For ${name}, σ_o is ${show(sigma.value)}${range}`;
  if (!factor?.interval || assignedO === undefined) return { text: `${start}.` };
  if (holds(factor, 1))
    return { text: `${start}, which agrees with the assigned ${show(assignedO)}.`, tone: 'good' };
  return {
    text: `${start} against an assigned ${show(assignedO)}: multiply that by ${formatNumber(factor.value)}.`,
  };
}

export function priorFinding(
  { name, desroziers, omb, varianceOmb = 0, assignedO, residual }: Group,
  show: Show,
) {
  if (desroziers || !omb) return undefined;
  const bound = Math.sqrt(varianceOmb);
  const left = sigmaOf(residual);
  const sentences = [
    `For ${name}, O−B has a bias of ${show(omb.mean)} and an rms of ${show(omb.rms)}.`,
    bound > 0 &&
      `Alone it shows that σ_o is at most ${show(bound)}${assignedO ? `; ${show(assignedO)} is assigned` : ''}.`,
    left !== undefined && `If the assigned σ_b is right, σ_o is ${show(left)}.`,
  ];
  return { text: sentences.filter(Boolean).join(' ') };
}

export function truthFinding({ desroziers, truth }: Group, show: Show): Finding | undefined {
  const known = ERRORS.flatMap((error) => {
    const variance = truth[`variance${error}`];
    const symbol = `σ_${error.toLowerCase()}`;
    return variance === undefined ? [] : [{ symbol, variance, estimate: desroziers?.[`variance${error}`] }];
  });
  if (known.length === 0) return undefined;
  const start = `The truth gives ${formatList(known.map((each) => `${each.symbol} = ${show(Math.sqrt(each.variance))}`))}`;
  if (!desroziers?.varianceO.interval) return { text: `${start}.` };
  const missed = known.filter(({ estimate, variance }) => estimate && !holds(estimate, variance));
  if (missed.length === 0) return { text: `${start}, within the intervals of the estimates.`, tone: 'good' };
  return {
    text: `${start}; the intervals miss ${formatList(missed.map(({ symbol }) => symbol))}.`,
    tone: 'caution',
  };
}

export function representationFinding(group: Group, show: Show): Finding | undefined {
  const { value = -1, share } = group.representation ?? {};
  if (value < 0 || share === undefined) return undefined;
  const instrument = `With an instrument error of ${show(group.instrument ?? 0)}`;
  return {
    text: `${instrument}, representation error is ${show(Math.sqrt(value))}: ${formatPercent(share)} of σ_o².`,
  };
}

export function consistencyFinding({ consistency }: Group): Finding | undefined {
  if (consistency === undefined || Math.abs(consistency - 1) < 0.1) return undefined;
  const verdict = `together they are too ${consistency > 1 ? 'small' : 'large'}`;
  return {
    text: `The variance of O−B is ${formatNumber(consistency)} times the assigned σ_o² + σ_b²: ${verdict}.`,
  };
}

export function shapeFinding({ omb, counts }: Group, show: Show): Finding | undefined {
  if (!omb?.deviation || counts.used < FEWEST_TO_RANK) return undefined;
  const biased = Math.abs(omb.mean) > omb.deviation * Math.max(0.3, 3 / Math.sqrt(counts.used));
  const faults = [
    biased &&
      `a bias of ${show(omb.mean)}, ${formatPercent(Math.abs(omb.mean) / omb.deviation)} of its spread`,
    (omb.kurtosis ?? 0) > 5 &&
      `heavy tails (excess kurtosis ${formatNumber(omb.kurtosis ?? 0, 2)}), so a few rows weigh much`,
  ].filter((fault) => typeof fault === 'string');
  return faults.length > 0 ? { text: `O−B has ${faults.join(', and ')}.`, tone: 'caution' } : undefined;
}

export function factorsFinding(groups: Group[]): Finding | undefined {
  const ranked = groups
    .flatMap(({ name, factor, pairedCount }) =>
      factor && pairedCount >= FEWEST_TO_RANK ? [{ name, ...factor }] : [],
    )
    .sort((a, b) => a.value - b.value);
  if (ranked.length < 2) return undefined;
  const [least, most] = [ranked[0], ranked[ranked.length - 1]].map(
    ({ name, value }) => `${formatNumber(value)} (${name})`,
  );
  const off = ranked.filter((factor) => !holds(factor, 1)).length;
  const among = `${formatNumber(ranked.length)} groups with ${FEWEST_TO_RANK} pairs or more`;
  return {
    text: `In the ${among}, factors run from ${least} to ${most}; ${off || 'none'} of them ${off > 1 ? 'differ' : 'differs'} significantly from 1.`,
  };
}
