/** Draws some quantities of each group: as a profile, as lines along channels or bins, or as dots. */
import { groups as groupedBy, sum } from 'd3-array';
import type {
  Axis,
  Band,
  BarsFigure,
  Figure,
  Hue,
  LinesFigure,
  Sample,
  Series,
} from '../../../figures/figure';
import type { Estimate } from '../../../science/departures/intervals';
import type { Diagnosis, Group } from '../compute';
import { FEWEST_TO_DRAW, FIELDS } from './common';
import { groupAxisOf, type GroupAxis } from './group-axis';

const MOST = { dots: 12, lines: 4, hues: 6, figures: 6, marked: 60 };

export interface Quantity {
  label: string;
  of: (group: Group) => Estimate | number | undefined;
  colour: Hue;
  /** It is assigned, not found: dashed and hollow. */
  given?: boolean;
  /** It comes from the rows that have O−A. */
  paired?: boolean;
}

export interface Chart extends Pick<Figure, 'id' | 'title' | 'caption' | 'note' | 'minor' | 'fields'> {
  axis: Axis;
  /** Where colours tell lines of groups apart, only the first is drawn, with any that is given. */
  quantities: Quantity[];
  reference?: { value: number; label: string };
}

const rowsBehind = ({ paired }: Quantity, group: Group) => (paired ? group.pairedCount : group.counts.used);

function estimateOf(quantity: Quantity, group: Group): Estimate | undefined {
  const found = rowsBehind(quantity, group) >= FEWEST_TO_DRAW ? quantity.of(group) : undefined;
  return typeof found === 'number' ? { value: found } : found;
}

function samplesOf(quantity: Quantity, groups: Group[]): { values: Sample[]; band?: Band } {
  const estimates = groups.map((group) => estimateOf(quantity, group));
  const end = (i: number) => estimates.map((each) => each?.interval?.[i] ?? null);
  const band = end(0).some((low) => low !== null) ? { low: end(0), high: end(1) } : undefined;
  return { values: estimates.map((each) => each?.value ?? null), band };
}

type Drawn =
  | Pick<LinesFigure, 'type' | 'x' | 'y' | 'series' | 'rules' | 'countsAlong'>
  | Omit<BarsFigure, 'id' | 'title'>;
/** A figure's content, and what its title should add. */
type Part = [content: Drawn, about?: string];

function dots(
  { axis, quantities, reference }: Chart,
  all: Group[],
  caseOf: (group: Group) => number,
): Part[] {
  if (all.length < 2) return [];
  const largest = new Set(all.toSorted((a, b) => b.counts.used - a.counts.used).slice(0, MOST.dots));
  const groups = all.filter((group) => largest.has(group));
  const series = quantities
    .map((quantity) => ({
      label: quantity.label,
      colour: quantity.colour,
      hollow: quantity.given,
      ...samplesOf(quantity, groups),
    }))
    .filter(({ values }) => values.some((value) => value !== null));
  const content: Drawn = {
    type: 'bars',
    style: 'dots',
    x: { label: '' },
    y: axis,
    categories: groups.map(({ name }) => name),
    series,
    counts: groups.map((group) => rowsBehind(quantities[0], group)),
    rules: reference && [{ axis: 'y', ...reference }],
    cases: groups.map(caseOf),
  };
  return [[content, groups.length < all.length ? `the ${MOST.dots} largest groups` : undefined]];
}

function lineOf(quantity: Quantity, all: Group[], along: GroupAxis, caseOf: (group: Group) => number) {
  // A profile's values run along x, which has no gaps.
  const groups = all
    .filter((group) => estimateOf(quantity, group))
    .sort((a, b) => along.placeOf(a) - along.placeOf(b));
  const { values, band } = samplesOf(quantity, groups);
  const places = groups.map(along.placeOf);
  return {
    ...(along.vertical ? { x: values as number[], y: places, xBand: band } : { x: places, y: values, band }),
    style: groups.length > MOST.marked ? 'line' : 'line-points',
    ...(quantity.given && { dash: 'dashed', hollow: true }),
    cases: groups.map(caseOf),
    counts: groups.map((group) => rowsBehind(quantity, group)),
  } satisfies Partial<Series>;
}

/** The names of the lines that all the groups would make, the largest first. A line's place is its colour in every figure. */
function familiesOf({ groups }: Diagnosis, role: string): string[] {
  const rows = ([, members]: [string, Group[]]) => sum(members, ({ counts }) => counts.used);
  return groupedBy(groups, (group) => group.nameWithout(role))
    .sort((a, b) => rows(b) - rows(a))
    .map(([name]) => name);
}

function lines(
  { axis, quantities, reference }: Chart,
  groups: Group[],
  along: GroupAxis,
  caseOf: (group: Group) => number,
  order: string[],
): Part[] {
  const families = groupedBy(groups, (group) => group.nameWithout(along.role)).sort(
    ([a], [b]) => order.indexOf(a) - order.indexOf(b),
  );
  const chunks = Array.from({ length: Math.ceil(families.length / MOST.lines) }, (_, i) =>
    families.slice(i * MOST.lines, (i + 1) * MOST.lines),
  );
  return chunks.slice(0, MOST.figures).map((chunk, k): Part => {
    const several = chunk.length > 1;
    const drawn = several
      ? [quantities[0], ...quantities.filter(({ given }) => given).slice(0, 1)]
      : quantities;
    const ranks = chunk.map(([name]) => order.indexOf(name));
    const hues = ranks.every((rank) => rank < MOST.hues) ? ranks : [...ranks.keys()];
    const series = chunk.flatMap(([name, members], f) =>
      drawn.map((quantity, q): Series => {
        const { counts, ...line } = lineOf(quantity, members, along, caseOf);
        const label = several ? `${name}${q > 0 ? ', assigned' : ''}` : quantity.label;
        return { ...line, label, colour: several ? hues[f] : quantity.colour, ...(q === 0 && { counts }) };
      }),
    );
    const values =
      several && quantities.length > 1 && drawn.length === 1 ? { ...axis, label: quantities[0].label } : axis;
    const content: Drawn = {
      type: 'lines',
      ...(along.vertical ? { x: values, y: along.axis } : { x: along.axis, y: values }),
      series: series.filter(({ x }) => x.length > 0),
      countsAlong: along.vertical ? 'y' : 'x',
      rules: reference && [{ axis: along.vertical ? 'x' : 'y', ...reference }],
    };
    const rest = k > 1 ? `smaller groups, part ${k}` : 'smaller groups';
    return [content, several ? (k > 0 ? rest : undefined) : chunk[0][0] || undefined];
  });
}

/** Groups that lack the first quantity are left out. @param subject What the groups have in common, for the title. */
export function drawChart(chart: Chart, among: Group[], diagnosis: Diagnosis, subject?: string): Figure[] {
  const groups = among.filter((group) => estimateOf(chart.quantities[0], group));
  const cases = new Map(diagnosis.groups.map((group, i) => [group, i]));
  const caseOf = (group: Group) => cases.get(group) ?? 0;
  const along = groupAxisOf(groups, diagnosis);
  const isPlaced = (group: Group) => Number.isFinite(along?.placeOf(group));
  const parts = [
    ...(along ? lines(chart, groups.filter(isPlaced), along, caseOf, familiesOf(diagnosis, along.role)) : []),
    ...dots(
      chart,
      groups.filter((group) => !isPlaced(group)),
      caseOf,
    ),
  ];
  const { id, title, caption, note, minor, fields = FIELDS } = chart;
  return parts.map(([content, about], k) => ({
    id: k > 0 ? `${id}:${k + 1}` : id,
    title: (about ?? subject) ? `${title}: ${about ?? subject}` : title,
    caption,
    note,
    minor: k > 0 || minor,
    fields,
    ...content,
  }));
}
