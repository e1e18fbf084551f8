/** Figures across groups. A click on a group selects it. */
import { groups as groupedBy, sum } from 'd3-array';
import { COLOURS } from '../../../figures/colours';
import type { Axis, BarSeries, Figure } from '../../../figures/figure';
import { formatList } from '../../../numerics/wording';
import { mixesUnits } from '../../../observations/mixture';
import type { Estimate } from '../../../science/departures/intervals';
import { rootOf, sigmaOf } from '../../../science/departures/statistics';
import { DESROZIERS } from '../../shared/papers';
import { liveGroups, standingOf } from '../findings/answer/standing';
import type { Diagnosis, Group } from '../compute';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { CONDITION } from '../findings/estimates';
import { ERRORS } from '../values/estimates';
import { FEWEST_TO_DRAW, FIELDS } from './common';
import { drawChart, type Chart, type Quantity } from './group-chart';

/** Beyond so many units, the tables serve. */
const MOST_UNITS = 8;
const ERROR_FIELDS = [...FIELDS, 'instrumentError', 'spatial'];
const HUES = { O: COLOURS.observation, B: COLOURS.background, A: COLOURS.analysis };
const INTERVALS = `The diagnosis holds ${CONDITION}; its 95% interval covers sampling error alone.`;

const isDiagnosable = ({ constant, trivialOma }: Group) => !constant && !trivialOma;
const diagnosed = (group: Group, error: 'O' | 'B' | 'A') =>
  isDiagnosable(group) ? rootOf(group.desroziers?.[`variance${error}`]) : undefined;

const diagnosedOf = (error: 'O' | 'B' | 'A'): Quantity => ({
  label: `Diagnosed σ_${error.toLowerCase()}`,
  of: (group) => diagnosed(group, error),
  colour: HUES[error],
  paired: true,
});
const ASSIGNED_O: Quantity = { label: 'Assigned σ_o', of: (g) => g.assignedO, colour: HUES.O, given: true };

function errorChart(axis: Axis, members: Group[]): Chart {
  const sought = members.some(({ assignedO }) => assignedO !== undefined)
    ? 'an assigned σ_o (hollow or dashed) outside the interval of the diagnosed one'
    : 'groups whose intervals do not overlap';
  return {
    id: 'sigma-o',
    title: 'Observation error',
    caption: `Look for ${sought}. ${INTERVALS}`,
    note: DESROZIERS.cite('eq. 5'),
    axis: { ...axis, label: 'σ_o' },
    fields: ERROR_FIELDS,
    quantities: [
      diagnosedOf('O'),
      ASSIGNED_O,
      {
        label: 'Advised σ_o',
        of: ({ advice }) => (advice.verdict === 'change' ? advice.sigmaO : undefined),
        colour: 'good',
      },
      { label: 'True σ_o', of: (g) => sigmaOf(g.truth.varianceO), colour: COLOURS.truth },
      {
        label: 'Representation part',
        of: (g) => rootOf(g.representation),
        colour: COLOURS.representation,
        paired: true,
      },
    ],
  };
}

function boundChart(axis: Axis): Chart {
  const fromNeighbours = (group: Group) => {
    const standing = standingOf(group);
    return standing.is === 'split' ? rootOf(group.spatial?.parts?.white) : undefined;
  };
  return {
    id: 'sigma-o',
    title: 'Upper bound on observation error',
    caption:
      'The spread of O−B holds observation and background error together, so σ_o lies below it if the two share no error.',
    axis,
    fields: ERROR_FIELDS,
    quantities: [
      { label: 'Spread of O−B', of: (g) => sigmaOf(g.varianceOmb), colour: HUES.B },
      ASSIGNED_O,
      { label: 'Uncorrelated part', of: fromNeighbours, colour: HUES.O },
      { label: 'True σ_o', of: (g) => sigmaOf(g.truth.varianceO), colour: COLOURS.truth },
    ],
  };
}

const departureChart = ({ unit }: Axis): Chart => ({
  id: 'departures',
  title: 'Departures',
  caption: 'The rms of O−B holds its bias and its spread together.',
  axis: { label: 'Departure', unit },
  quantities: [
    { label: 'rms O−B', of: (g) => g.omb?.rms, colour: HUES.B },
    { label: 'rms O−A', of: (g) => g.oma?.rms, colour: HUES.A, paired: true },
    { label: 'Bias', of: (g) => g.omb?.mean, colour: COLOURS.bias },
  ],
});

const backgroundChart = (axis: Axis): Chart => ({
  id: 'sigma-b',
  title: 'Background error',
  caption: `It is that of the background at the observations. ${INTERVALS}`,
  note: DESROZIERS.cite('eqs. 4 and 6'),
  minor: true,
  axis,
  quantities: [
    diagnosedOf('B'),
    { label: 'Assigned σ_b', of: (g) => g.assignedB, colour: HUES.B, given: true },
    { label: 'True σ_b', of: (g) => sigmaOf(g.truth.varianceB), colour: COLOURS.truth },
    diagnosedOf('A'),
  ],
});

const judged = (group: Group, factor?: Estimate) =>
  group.pairedCount >= FEWEST_TO_JUDGE && isDiagnosable(group) ? factor : undefined;

const FACTOR: Chart = {
  id: 'factor',
  title: 'Diagnosed over assigned error',
  caption: `Look for an interval that misses 1. It holds ${CONDITION}: a wrong B or R moves both. Groups with under ${FEWEST_TO_JUDGE} rows are left out.`,
  note: DESROZIERS.cite('eqs. 4 and 5'),
  axis: { label: 'Diagnosed ÷ assigned', min: 0 },
  quantities: [
    { label: 'Factor for σ_o', of: (g) => judged(g, g.factor), colour: HUES.O, paired: true },
    { label: 'Factor for σ_b', of: (g) => judged(g, g.factorB), colour: HUES.B, paired: true },
  ],
  reference: { value: 1, label: 'As assigned' },
};

const INFORMATION: Chart = {
  id: 'dfs',
  title: 'Degrees of freedom for signal',
  caption: 'How much the analysis draws from each group, if the assigned R is right but for a factor.',
  note: DESROZIERS.cite('eqs. 6 and 8'),
  minor: true,
  axis: { label: 'DFS' },
  quantities: [{ label: 'DFS', of: (g) => g.cost?.dfsRescaled, colour: HUES.A, paired: true }],
};

const UNUSED = [
  ['passive', 'Passive'],
  ['rejected', 'Rejected'],
  ['missing', 'Missing'],
  ['hugeError', 'Huge error'],
  ['sparseStation', 'Sparse station'],
] as const;
const MOST_COUNTED = 20;

/** For the groups that lose most rows, if several lose any. */
function countsFigure({ groups }: Diagnosis): Figure[] {
  const lost = (i: number) => sum(UNUSED, ([reason]) => groups[i].counts[reason]);
  const cases = [...groups.keys()]
    .filter(lost)
    .sort((i, j) => lost(j) - lost(i))
    .slice(0, MOST_COUNTED);
  if (cases.length < 2) return [];
  const series = [['used', 'Used'] as const, ...UNUSED]
    .map(([reason, label], colour) => ({
      label,
      colour,
      values: cases.map((i) => groups[i].counts[reason] || null),
    }))
    .filter(({ values }) => values.some(Boolean));
  return [
    {
      type: 'bars',
      style: 'dots',
      id: 'counts',
      title: 'Rows by reason',
      caption:
        'The groups with the most unused rows come first. Where most are rejected, the rest may not be typical.',
      minor: true,
      fields: FIELDS,
      x: { label: '' },
      y: { label: 'Rows', scale: 'log' },
      categories: cases.map((i) => groups[i].name),
      series,
      cases,
    },
  ];
}

/** Groups that may share an axis, those with the most rows first. Without a unit, only those of one quantity may. */
function byUnit(groups: Group[]): [key: string, members: Group[]][] {
  const rows = (members: Group[]) => sum(members, ({ counts }) => counts.used);
  const keyOf = ({ unit, mixture }: Group) => unit ?? String(mixture.variable ?? mixture.type ?? '');
  return groupedBy(groups, keyOf).sort(([, a], [, b]) => rows(b) - rows(a));
}

/** For an id that users can type: "m-s-1". */
const slugOf = (key: string) => key.normalize('NFKD').replace(/[^\p{L}\d%]+/gu, '-') || 'other';

/** A lone group's three errors, each beside what is assigned and what is true. */
function loneFigure(group: Group): Figure[] {
  const errors = group.pairedCount < FEWEST_TO_DRAW ? [] : ERRORS.filter((error) => diagnosed(group, error));
  const estimates = errors.map((error) => diagnosed(group, error));
  const end = (i: number) => estimates.map((each) => each?.interval?.[i] ?? null);
  const colours = errors.map((error) => HUES[error]);
  const assigned = { O: group.assignedO, B: group.assignedB, A: undefined };
  const series: BarSeries[] = [
    {
      label: 'Diagnosed',
      colour: HUES.O,
      values: estimates.map((each) => each?.value ?? null),
      band: { low: end(0), high: end(1) },
      colours,
    },
    {
      label: 'Assigned',
      colour: HUES.O,
      values: errors.map((error) => assigned[error] ?? null),
      colours,
      hollow: true,
    },
    {
      label: 'True',
      values: errors.map((error) => sigmaOf(group.truth[`variance${error}`]) ?? null),
      colour: COLOURS.truth,
    },
  ];
  if (errors.length < 2) return [];
  return [
    {
      type: 'bars',
      style: 'dots',
      id: 'sigma-o',
      title: 'Diagnosed errors',
      caption: INTERVALS,
      note: DESROZIERS.cite('eqs. 4 to 6'),
      fields: ERROR_FIELDS,
      x: { label: '' },
      y: { label: 'Standard deviation', unit: group.unit, min: 0 },
      categories: errors.map(
        (error) => ({ O: 'Observation, σ_o', B: 'Background, σ_b', A: 'Analysis, σ_a' })[error],
      ),
      series: series.filter(({ values }) => values.some((value) => value !== null)),
    },
  ];
}

/** The figures of the errors themselves, and those that support them. */
export function groupFigures(diagnosis: Diagnosis): { leading: Figure[]; trailing: Figure[] } {
  const used = liveGroups(diagnosis);
  const live = used.filter(({ mixture }) => !mixesUnits(mixture));
  if (used.length === 1) return { leading: live.flatMap(loneFigure), trailing: [] };
  const sets = byUnit(live.filter(({ counts }) => counts.used >= FEWEST_TO_DRAW)).slice(0, MOST_UNITS);
  const eachUnit = (chartOf: (axis: Axis, members: Group[]) => Chart) => {
    let drawn = 0;
    return sets.flatMap(([key, members]) => {
      const chart = chartOf({ label: 'Standard deviation', unit: members[0].unit, min: 0 }, members);
      const names = [...new Set(members.map((group) => group.nameWithout('level', 'channel')))];
      const subject =
        sets.length < 2
          ? undefined
          : names.length <= 2
            ? formatList(names)
            : members[0].unit && `groups in ${key}`;
      // The first keeps the plain id, by which guides and users name it.
      const figures = drawChart(
        { ...chart, id: drawn > 0 ? `${chart.id}:${slugOf(key)}` : chart.id },
        members,
        diagnosis,
        subject,
      );
      drawn += figures.length;
      return figures;
    });
  };
  const analysed = (members: Group[]) => members.some(({ pairedCount }) => pairedCount >= FEWEST_TO_DRAW);
  const errors = eachUnit((axis, members) =>
    analysed(members) ? errorChart(axis, members) : boundChart(axis),
  );
  // A ratio can hold groups of every unit, so it matters where no other figure can.
  const factor = drawChart({ ...FACTOR, minor: sets.length < 2 }, live, diagnosis);
  return {
    leading: [...errors.slice(0, 3), ...factor, ...errors.slice(3)],
    trailing: [
      ...eachUnit(departureChart).map((figure, i) => (i > 0 ? { ...figure, minor: true } : figure)),
      ...eachUnit(backgroundChart),
      ...drawChart(INFORMATION, live, diagnosis),
      ...countsFigure(diagnosis),
    ],
  };
}
