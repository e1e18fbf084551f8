/** The answer where there is one group. */
import { formatCount, formatNumber, formatPercent } from '../../../../numerics/wording';
import type { Finding, Headline } from '../../../../results/result';
import { WHOLE } from '../../../../science/advice/system-background';
import { WORTHWHILE } from '../../../../science/advice/verdict';
import type { Estimate } from '../../../../science/departures/intervals';
import { rootOf } from '../../../../science/departures/statistics';
import type { Group } from '../../compute';
import type { Tested } from '../../compute/advice';
import { FEWEST_TO_JUDGE } from '../../compute/conditions';
import { reachOf, toneOf } from '../advice';
import { percentRange, roughly, UNTESTED_IN_BRIEF } from '../advice-words';
import { showIn } from '../show';
import { standingOf } from './standing';
import { formatSpan, IF_RIGHT, IF_UNSHARED, OBSTACLES } from './words';

function testedText(advice: Tested, group: Group): string {
  const show = showIn(group.unit);
  if (advice.verdict === 'background')
    return 'Look at the background error first: it does not fit the departures, and no change of the observation error is sure to help.';
  if (advice.verdict === 'keep') {
    const best = advice.reason === 'best' && advice.trial.explained >= WHOLE;
    const outcome = best
      ? `lowers the analysis error by ${formatPercent(WORTHWHILE.sigmaO)}`
      : 'is sure to help';
    return `Keep the observation error at ${show(advice.assigned)}: tried on your network, no other value ${outcome}.`;
  }
  const step = `the observation error from ${formatNumber(advice.assigned)} to ${show(roughly(advice.sigmaO))}`;
  const gain =
    advice.trial.explained < WHOLE
      ? `very roughly ${formatPercent(advice.gain)}`
      : percentRange(advice.gains);
  const effect = `tried on your network, that lowers the analysis error by ${gain}`;
  return advice.factor > 1
    ? `Raise ${step}: ${effect}.`
    : `Lower ${step}, unless observations share errors ${reachOf(group)}: ${effect}.`;
}

export function singleAnswer(group: Group): Finding {
  const standing = standingOf(group);
  const { advice, assignedO, unit, pairedCount } = group;
  const show = showIn(unit);
  const without = pairedCount > 0 ? 'With too few analysed rows' : 'Without an analysis';
  switch (standing.is) {
    case 'tested':
      return { text: testedText(standing.advice, group), tone: toneOf(advice) };
    case 'diagnosed': {
      const against = assignedO === undefined ? '' : ` against ${show(assignedO)} assigned`;
      const [low = 0, high = Infinity] = standing.sigma.interval ?? [];
      const near = assignedO !== undefined && low <= assignedO && assignedO <= high;
      const why = advice.verdict === 'untested' && UNTESTED_IN_BRIEF[advice.reason];
      return {
        text: `Observation error is diagnosed as ${show(standing.sigma.value)}${near ? ', about as assigned' : against}, ${IF_RIGHT}; no change was tested${why ? ` (${why})` : ''}.`,
      };
    }
    case 'split':
      return {
        text: `${without}, nearby rows put the observation error at ${formatSpan([standing.least, standing.most], unit)}, if the error that they share over ${formatNumber(standing.reach, 2)} km is the background's.`,
      };
    case 'bound':
      return {
        text: `${without}, the departures give only a bound: observation error is at most ${show(standing.most)}, ${IF_UNSHARED}.`,
      };
    case 'few':
      return {
        text: `With ${formatCount(group.counts.used, 'row')}, nothing can be concluded: that takes at least ${FEWEST_TO_JUDGE}.`,
        tone: 'caution',
      };
    default:
      return {
        text: `No observation error can be diagnosed: ${OBSTACLES[standing.is][1]}.`,
        tone: 'caution',
      };
  }
}

/** Numbers that are not known are left out, and the rows always come last. */
export function headlineOf(group?: Group): Headline[] {
  const rows = { label: 'Rows used', value: group?.counts.used ?? 0 };
  if (!group) return [rows];
  const standing = standingOf(group);
  const { unit, omb } = group;
  const of = (label: string, estimate?: Estimate | number): Headline[] => {
    if (estimate === undefined) return [];
    const { value, interval } =
      typeof estimate === 'number' ? { value: estimate, interval: undefined } : estimate;
    return [{ label, value, unit, ...(interval && { interval }) }];
  };
  const assigned = of('Assigned σ_o', group.assignedO);
  const departures = [...of('Bias', omb?.mean), ...of('rms O−B', omb?.rms)];
  if (standing.is === 'tested' && standing.advice.verdict === 'change') {
    const gain = {
      label: 'Fall in analysis error',
      value: Math.round(100 * standing.advice.gain),
      unit: '%',
    };
    return [...of('Advised σ_o', roughly(standing.advice.sigmaO)), ...assigned, gain, rows];
  }
  if (standing.is === 'tested' || standing.is === 'diagnosed') {
    const background = of('Diagnosed σ_b', rootOf(group.desroziers?.varianceB));
    return [...of('Diagnosed σ_o', standing.sigma), ...assigned, ...background, rows];
  }
  if (standing.is === 'bound')
    return [...of('σ_o at most', standing.most), ...assigned, ...of('Bias', omb?.mean), rows];
  if (standing.is !== 'split') return ['few', 'mixed'].includes(standing.is) ? [rows] : [...departures, rows];
  const white = rootOf(group.spatial?.parts?.white);
  const found =
    standing.most > standing.least
      ? [...of('Uncorrelated σ_o', white), ...of('With the short scale', standing.most)]
      : of('σ_o from nearby rows', white);
  return [...found, ...assigned, ...departures, rows];
}
