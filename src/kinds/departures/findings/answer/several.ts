/** The answer where there are several groups: one sentence for all, and a line for each. */
import { extent, greatest } from 'd3-array';
import { formatQuantity, withUnit } from '../../../../numerics/units';
import { formatCount, formatList, formatNumber } from '../../../../numerics/wording';
import { mixesUnits } from '../../../../observations/mixture';
import type { Answer, Finding, GroupLine } from '../../../../results/result';
import type { Estimate } from '../../../../science/departures/intervals';
import type { Group } from '../../compute';
import { FEWEST_TO_JUDGE } from '../../compute/conditions';
import { reasonOf, toneOf } from '../advice';
import { roughly } from '../advice-words';
import { showIn } from '../show';
import { commonUnit, standingOf, type Obstacle, type Standing } from './standing';
import { capitalise, formatSpan, IF_RIGHT, IF_UNSHARED, OBSTACLES } from './words';

const MOST_LINES = 50;
/** So few lines are all in sight, and read best in their own order. */
const FEW_LINES = 8;

type Standings = (Standing & { group: Group })[];

/** "3 of 12 groups", or "all 12 groups". */
export function shareOf(count: number, all: number): string {
  if (count < all) return `${formatNumber(count)} of ${formatNumber(all)} groups`;
  return all === 2 ? 'both groups' : `all ${formatNumber(all)} groups`;
}

function testedFinding(standings: Standings): Finding | undefined {
  const advices = standings.flatMap((each) => (each.is === 'tested' ? each.advice : []));
  if (advices.length === 0) return undefined;
  const of = (verdict: string) => advices.filter((each) => each.verdict === verdict);
  const steps = [
    ['change', of('change').length],
    ['keep', of('keep').length],
    ['look at the background error first', of('background').length],
  ] as const;
  const clauses = steps
    .filter(([, count]) => count > 0)
    .map(([verb, count], i) => {
      const object = verb.includes(' ') ? '' : i === 0 ? ' the observation error' : ' it';
      return `${verb}${object} in ${i === 0 ? shareOf(count, standings.length) : formatNumber(count)}`;
    });
  const lowers = advices.some((each) => each.verdict === 'change' && each.factor < 1);
  const ending = lowers
    ? '; lowering assumes that observations share no widespread error'
    : advices.length < standings.length
      ? '; the rest could not be tested'
      : '';
  return {
    text: `Tried on your network: ${formatList(clauses)}${ending}.`,
    tone:
      advices.length === standings.length && advices.every((each) => toneOf(each) === 'good')
        ? 'good'
        : undefined,
  };
}

/** The range of the groups' values, if they have one unit. */
function spanOf(standings: Standings, values: number[]): string | undefined {
  const groups = standings.map(({ group }) => group);
  const unit = commonUnit(groups);
  const quantities = new Set(groups.map(({ mixture }) => String(mixture.variable ?? mixture.type)));
  if (!unit && (quantities.size > 1 || groups.some((group) => group.unit))) return undefined;
  return formatSpan(extent(values) as number[], unit);
}

/** Just above 1, two digits would hide what they show just below it: 1.04 would be "1", beside 0.96. */
function factorSpan(factors: number[]): string {
  const ends = (extent(factors) as number[]).map((end) => formatNumber(end, end > 1 && end < 2 ? 3 : 2));
  return [...new Set(ends)].join(' to ');
}

function diagnosedText(standings: Standings): string | undefined {
  const diagnosed = standings.filter((each) => each.is === 'diagnosed');
  if (diagnosed.length === 0) return undefined;
  const factors = diagnosed.flatMap(({ group }) => group.factor?.value ?? []);
  const span =
    factors.length === diagnosed.length
      ? `${factorSpan(factors)} times the assigned`
      : spanOf(
          diagnosed,
          diagnosed.map(({ sigma }) => sigma.value),
        );
  return `In ${shareOf(diagnosed.length, standings.length)}, observation error is diagnosed${span ? ` as ${span}` : ''}, ${IF_RIGHT}; no change was tested.`;
}

function priorText(standings: Standings): string | undefined {
  const [split, bound] = [
    standings.filter((each) => each.is === 'split'),
    standings.filter((each) => each.is === 'bound'),
  ];
  const without = standings.some(({ group }) => group.pairedCount > 0)
    ? 'With too few analysed rows'
    : 'Without an analysis';
  if (split.length > 0) {
    const span = spanOf(
      split,
      split.flatMap(({ least, most }) => [least, most]),
    );
    return `${without}, nearby rows ${span ? `put the observation error at ${span}` : 'give the observation error'} in ${shareOf(split.length, standings.length)}, if the error that they share widely is the background's.`;
  }
  if (bound.length === 0) return undefined;
  const span = spanOf(
    bound,
    bound.map(({ most }) => most),
  );
  const which =
    bound.length < standings.length
      ? `the ${formatCount(bound.length, 'group')} with enough rows`
      : shareOf(bound.length, bound.length);
  return `${without}, observation error has only an upper bound${span ? `, of ${span},` : ''} in ${which}, ${IF_UNSHARED}.`;
}

function obstacleText(standings: Standings): string {
  const largest = greatest(standings, ({ group }) => group.counts.used) ?? standings[0];
  return largest.is === 'few'
    ? `No group has the ${FEWEST_TO_JUDGE} rows that it takes to conclude anything; the largest has ${largest.group.counts.used}.`
    : `No observation error can be diagnosed in any group: ${largest.is === 'distorted' ? '' : 'in the largest, '}${OBSTACLES[largest.is as Obstacle][1]}.`;
}

/** "0.62 K (0.58–0.66)". */
function withInterval({ value, interval }: Estimate, unit?: string): string {
  // A narrow interval takes up to two more digits, so that its ends differ.
  const width = interval ? Math.max(interval[1] - interval[0], value / 2000) : Infinity;
  const needed = Math.max(0, Math.ceil(Math.log10(Math.max(20 / value, 1 / width))));
  const print = (each: number) =>
    value > 0.01 && value < 1000 ? each.toFixed(needed) : formatNumber(each, width < value / 10 ? 4 : 2);
  return withUnit(print(value), unit) + (interval ? ` (${interval.map(print).join('–')})` : '');
}

function sigmaCell(standing: Standing, unit?: string): string {
  if (standing.is === 'bound') return `≤ ${formatQuantity(standing.most, unit)}`;
  if (standing.is === 'split') return formatSpan([standing.least, standing.most], unit);
  return 'sigma' in standing && standing.sigma ? withInterval(standing.sigma, unit) : '';
}

export function verdictOf(group: Group): Pick<GroupLine, 'verdict' | 'reason' | 'tone'> {
  const [standing, show] = [standingOf(group), showIn(group.unit)];
  switch (standing.is) {
    case 'tested': {
      const { advice } = standing;
      const step =
        advice.verdict === 'change' &&
        `${advice.factor > 1 ? 'Raise' : 'Lower'} to ${show(roughly(advice.sigmaO))}`;
      const verdict = step || (advice.verdict === 'keep' ? 'Keep' : 'Look at B first');
      return { verdict, reason: reasonOf(group, show), tone: toneOf(advice) };
    }
    case 'diagnosed':
      return { verdict: 'Not tested', reason: reasonOf(group, show) };
    case 'split':
      return {
        verdict: 'From nearby rows',
        reason: `It holds if the error that is shared over ${formatNumber(standing.reach, 2)} km is the background's. A test of σ_o needs O−A.`,
      };
    case 'bound':
      return {
        verdict: 'Only a bound',
        reason: `This is the spread of O−B, which bounds σ_o ${IF_UNSHARED}. A diagnosis needs O−A in ${FEWEST_TO_JUDGE} rows.`,
      };
    default: {
      const [verdict, cause] = OBSTACLES[standing.is];
      return {
        verdict,
        reason: `${capitalise(cause)}.`,
        tone: standing.is === 'few' ? undefined : 'caution',
      };
    }
  }
}

const RANKS = [
  'change',
  'background',
  'keep',
  'diagnosed',
  'split',
  'negative',
  'trivial',
  'constant',
  'bound',
  'distorted',
  'mixed',
  'few',
];

/** What asks for action comes first, and then what rests on the most rows. */
function ranked(standings: Standings): Standings {
  const rank = (each: Standing) => RANKS.indexOf(each.is === 'tested' ? each.advice.verdict : each.is);
  const weight = (each: Standings[number]) => {
    if (standings.length <= FEW_LINES) return 0;
    return each.is === 'tested' && each.advice.verdict === 'change'
      ? each.advice.gain
      : each.group.counts.used;
  };
  return standings.toSorted((a, b) => rank(a) - rank(b) || weight(b) - weight(a)).slice(0, MOST_LINES);
}

/** @param all Every group, in the order of the cases. */
export function severalAnswer(live: Group[], all: Group[]): Answer {
  const standings = live.map((group) => Object.assign(standingOf(group), { group }));
  const text = diagnosedText(standings) ?? priorText(standings);
  const finding =
    testedFinding(standings) ??
    (text ? { text } : { text: obstacleText(standings), tone: 'caution' as const });
  const analysed = standings.some((each) => 'sigma' in each);
  const columns: [string, (each: Standings[number]) => string][] = [
    ['Rows', ({ group }) => formatNumber(group.counts.used)],
    [
      'Assigned σ_o',
      ({ group: { assignedO, unit, mixture } }) =>
        assignedO === undefined || mixesUnits(mixture) ? '' : formatQuantity(assignedO, unit),
    ],
    [analysed ? 'Diagnosed σ_o (95%)' : 'σ_o from O−B', (each) => sigmaCell(each, each.group.unit)],
  ];
  const shown = ranked(standings);
  const filled = columns.filter(([, cellOf]) => shown.some(cellOf));
  const lines = shown.map((each) => ({
    case: all.indexOf(each.group),
    name: each.group.brief,
    cells: filled.map(([, cellOf]) => cellOf(each)),
    ...verdictOf(each.group),
  }));
  return { ...finding, groups: { columns: filled.map(([heading]) => heading), lines, count: live.length } };
}
