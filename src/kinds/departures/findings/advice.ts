/** The verdict on σ_o in words, with its reason. */
import { formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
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

export const VERDICT_NAMES: Record<Advice['verdict'], string> = {
  change: 'Change σ_o',
  keep: 'Keep σ_o',
  background: 'Look at B first',
  untested: 'Not tested',
};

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

/** Departures cannot show observation errors that reach as far as the background's, and a lower σ_o would trust them. */
function loweringCondition({ spatial }: Group): string {
  const long = spatial && soundSplit(spatial)?.fit.long;
  const reach = long ? `over ${formatNumber(long.length, 2)} km` : 'widely';
  return ` This takes the error that is shared ${reach} for the background's: if the observations share it, keep σ_o.`;
}

/** For a table, which has the verdict's name beside it. */
export function reasonOf(group: Group, show: Show): string {
  if (group.advice.verdict !== 'untested') return verdictText(group, show)[1];
  const [cause, fix] = UNTESTED[group.advice.reason];
  return `${cause[0].toUpperCase()}${cause.slice(1)}. ${fix}`;
}

/** The verdict and its reason, without the group's name. */
function verdictText(group: Group, show: Show): [verdict: string, reason: string] {
  const { advice } = group;
  if (advice.verdict === 'untested') {
    const [cause, fix] = UNTESTED[advice.reason];
    return [`no change of σ_o was tested, since ${cause}.`, fix];
  }
  const { assigned, trial } = advice;
  if (advice.verdict === 'keep') return [`keep σ_o at ${show(assigned)}.`, keepReason(advice, show)];
  if (advice.verdict === 'background') {
    const how = trial.background ? `: ${differences(trial.background, show)}` : '';
    const why = dispute(advice, show);
    return [
      'look at B first.',
      `It does not fit the departures${how}.${mendingGain(trial)} No change of σ_o is sure to help${why ? `: ${why}` : ''}.`,
    ];
  }
  const each = trial.outcomes.length > 2 ? ` (each row's times ${formatNumber(advice.factor, 2)})` : '';
  const partial =
    trial.explained < WHOLE
      ? ` These rows explain only ${formatPercent(trial.explained)} of their increments, so the step is shortened and the gain is rough.`
      : '';
  return [
    `change σ_o from ${show(assigned)} to ${show(roughly(advice.sigmaO))}${each}.`,
    `Tried on your network with B as it is, that lowers the analysis error by ${percentRange(advice.gains)}.${partial}${advice.factor < 1 ? loweringCondition(group) : ''}`,
  ];
}

export function verdictFinding(group: Group, show: Show): Finding | undefined {
  const { advice, name, pairedCount } = group;
  // A handful of rows has a sentence of its own.
  if (pairedCount < FEWEST_TO_JUDGE) return undefined;
  const [verdict, reason] = verdictText(group, show);
  const tone =
    advice.verdict === 'background'
      ? 'caution'
      : advice.verdict === 'keep' && advice.reason === 'best' && advice.trial.explained >= WHOLE
        ? 'good'
        : undefined;
  return { text: `For ${name}, ${verdict} ${reason}`, tone };
}

export function verdictsFinding(groups: Group[]): Finding | undefined {
  const verdicts = groups.flatMap(({ advice, counts }) => (counts.used > 0 ? advice.verdict : []));
  if (verdicts.length < 2 || verdicts.every((verdict) => verdict === 'untested')) return undefined;
  const words = {
    change: 'change σ_o in',
    keep: 'keep σ_o in',
    background: 'look at B first in',
    untested: 'no test in',
  };
  const counted = Object.entries(words).flatMap(([verdict, start]) => {
    const count = verdicts.filter((each) => each === verdict).length;
    return count > 0 ? `${start} ${formatNumber(count)}` : [];
  });
  return {
    text: `Of ${formatNumber(verdicts.length)} groups: ${formatList(counted)}. Each was tried with the others left as they are.`,
  };
}
