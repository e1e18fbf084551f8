/** The verdict on σ_o in words, with its reason. */
import { formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, Tone } from '../../../results/result';
import { AS_ASSIGNED, FACTORS } from '../../../science/advice/error-curve';
import { WHOLE } from '../../../science/advice/system-background';
import { leastAt } from '../../../science/advice/trial';
import { WORTHWHILE } from '../../../science/advice/verdict';
import type { Group } from '../compute';
import type { Advice, Tested } from '../compute/advice';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { soundSplit } from '../compute/spatial';
import { differences, doubtOf, mendingGain, percentRange, roughly, UNTESTED } from './advice-words';
import type { Show } from './show';

/** The best σ_o under each reading, if they lie on opposite sides of today's. */
function dispute({ trial, assigned }: Tested, show: Show): string | undefined {
  const [first, last] = [trial.outcomes[0], trial.outcomes[trial.outcomes.length - 1]].map(({ expected }) =>
    leastAt(expected),
  );
  if (
    first === last ||
    (first - AS_ASSIGNED) * (last - AS_ASSIGNED) > 0 ||
    (!trial.short && trial.outcomes.length > 2)
  )
    return undefined;
  const at = (f: number) =>
    show(roughly(assigned * FACTORS[f])) +
    (f === 0 ? ' or less' : f === FACTORS.length - 1 ? ' or more' : '');
  return `${at(first)} would be best if ${doubtOf(trial)} is the observations', and ${at(last)} if it is the background's`;
}

function keepReason(advice: Tested & { verdict: 'keep' }, show: Show): string {
  if (advice.reason === 'best')
    return `Tried on your network, no other value lowers the analysis error by ${formatPercent(WORTHWHILE.sigmaO)}.`;
  if (advice.reason === 'consistent')
    return 'The diagnosis agrees with it, and no other value is sure to help.';
  if (advice.reason === 'uncertain')
    return advice.trial.explained < WHOLE
      ? `Another value may be better, but these rows explain only ${formatPercent(advice.trial.explained)} of their increments, so that is not sure.`
      : 'Another value may be better, but its gain is within the uncertainty of the fit. More cycles may settle it.';
  const why =
    dispute(advice, show) ?? 'one that gains under one reading of the departures does not under another';
  return `No other value is sure to help: ${why}.`;
}

/** How far the error reaches that is taken for the background's. */
export function reachOf({ spatial }: Group): string {
  const long = spatial && soundSplit(spatial)?.fit.long;
  return long ? `over ${formatNumber(long.length, 2)} km` : 'widely';
}

export function toneOf(advice: Advice): Tone | undefined {
  if (advice.verdict === 'background') return 'caution';
  return advice.verdict === 'keep' && advice.reason === 'best' && advice.trial.explained >= WHOLE
    ? 'good'
    : undefined;
}

/** What the verdict alone leaves unsaid. */
function detailOf(advice: Tested, group: Group, show: Show): string {
  const { trial } = advice;
  if (advice.verdict === 'keep') return advice.reason === 'best' ? '' : keepReason(advice, show);
  if (advice.verdict === 'background') {
    const why = dispute(advice, show);
    const how = trial.background ? `: ${differences(trial.background, show)}` : '';
    return `The system's B does not fit the departures${how}.${mendingGain(trial)} No change of σ_o is sure to help${why ? `: ${why}` : ''}.`;
  }
  const sentences = [
    trial.outcomes.length > 2 && `The advice multiplies each row's σ_o by ${formatNumber(advice.factor, 2)}.`,
    trial.explained < WHOLE &&
      `These rows explain only ${formatPercent(trial.explained)} of their increments, so the step is shortened and the gain is rough.`,
    // Departures cannot show observation errors that reach as far as the background's, and a lower σ_o would trust them.
    advice.factor < 1 &&
      `This takes the error that is shared ${reachOf(group)} for the background's: if the observations share it, keep σ_o.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** For a table, which has the verdict beside it. */
export function reasonOf(group: Group, show: Show): string {
  const { advice } = group;
  if (advice.verdict === 'untested') {
    const [cause, fix] = UNTESTED[advice.reason];
    return `${cause[0].toUpperCase()}${cause.slice(1)}. ${fix}`;
  }
  if (advice.verdict === 'keep') return keepReason(advice, show);
  const detail = detailOf(advice, group, show);
  if (advice.verdict === 'background') return detail;
  return `Tried on your network with B as it is, that lowers the analysis error by ${percentRange(advice.gains)}. ${detail}`.trim();
}

/** @param answered The answer gives this group's verdict, so only what it leaves out is said. */
export function verdictFinding(group: Group, show: Show, answered: boolean): Finding | undefined {
  const { advice, name, pairedCount } = group;
  // A handful of rows has a sentence of its own.
  if (pairedCount < FEWEST_TO_JUDGE) return undefined;
  if (advice.verdict === 'untested') {
    const [cause, fix] = UNTESTED[advice.reason];
    return { text: `For ${name}, no change of σ_o was tested, since ${cause}. ${fix}` };
  }
  if (answered) {
    const held = advice.verdict === 'background' ? '' : 'Other values of σ_o were tried with B as it is. ';
    return { text: (held + detailOf(advice, group, show)).trim() };
  }
  const verdict = {
    keep: `keep σ_o at ${show(advice.assigned)}`,
    background: 'look at B first',
    change: `change σ_o from ${show(advice.assigned)} to ${show(roughly(advice.sigmaO))}`,
  }[advice.verdict];
  return { text: `For ${name}, ${verdict}. ${reasonOf(group, show)}`, tone: toneOf(advice) };
}

export function verdictsFinding(groups: Group[]): Finding | undefined {
  const tested = groups.filter(({ advice }) => advice.verdict !== 'untested');
  return tested.length > 0 && groups.length > 1
    ? { text: 'Each group was tried with the others left as they are.' }
    : undefined;
}
