/** Figures across groups. A click on a group selects it. */
import type { Axis, Figure, Rule, Series } from '../../../figures/figure';
import { REASONS } from '../../../observations/blocks';
import { unitOf } from '../../../observations/inventory';
import type { Estimate } from '../../../science/departures/intervals';
import { rootOf, sigmaOf } from '../../../science/departures/statistics';
import type { Diagnosis, Group } from '../compute';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { CONDITION } from '../findings/estimates';

export const FIELDS = ['data', 'filter', 'groupBy', 'removeMean', 'duplicates'];

/** More groups than this are drawn as curves, if they are numbered; otherwise only the largest. */
const MOST_BARS = 24;

type Quantity = [label: string, of: (group: Group) => Estimate | number | undefined, colour?: number];

interface Chart {
  id: string;
  title: string;
  caption?: string;
  y: Axis;
  quantities: Quantity[];
  rules?: Rule[];
  fields?: string[];
}

/** A group's place on a numeric axis, where the groups are by one role. */
function placeOf({ at, ranges }: Group, role: string): number {
  const [label, range] = [at[role], ranges.find(([binned]) => binned === role)?.[1]];
  if (range) return (range[0] + range[1]) / 2;
  return typeof label === 'number' ? label : NaN;
}

function seriesOf(quantities: Quantity[], groups: Group[]) {
  return quantities.flatMap(([label, of, colour]) => {
    const estimates = groups.map(of).map((each) => (typeof each === 'number' ? { value: each } : each));
    if (estimates.every((each) => each === undefined)) return [];
    const end = (i: number) => estimates.map((each: Estimate | undefined) => each?.interval?.[i] ?? null);
    const band = end(0).some((low) => low !== null) ? { low: end(0), high: end(1) } : undefined;
    return [{ label, values: estimates.map((each) => each?.value ?? null), band, colour }];
  });
}

function draw({ groups, roles }: Diagnosis, { quantities, fields = FIELDS, ...chart }: Chart): Figure[] {
  // A role that all groups share says nothing on an axis.
  const varying = roles.filter((role) => groups.some(({ at }) => at[role] !== groups[0].at[role]));
  const named = varying.length > 0 ? varying : roles;
  const x = { label: named.join(', ').replace(/^./, (letter) => letter.toUpperCase()) };
  let cases = [...groups.keys()].filter((i) => quantities.some(([, of]) => of(groups[i]) !== undefined));
  if (cases.length === 0) return [];
  const places = named.length === 1 ? cases.map((i) => placeOf(groups[i], named[0])) : [];
  if (places.length > MOST_BARS && places.every(Number.isFinite)) {
    const series = seriesOf(
      quantities,
      cases.map((i) => groups[i]),
    ).map(({ values, ...rest }): Series => ({ ...rest, x: places, y: values, style: 'line-points', cases }));
    return [{ ...chart, fields, type: 'lines', x, series }];
  }
  const title = cases.length > MOST_BARS ? `${chart.title}: the ${MOST_BARS} largest groups` : chart.title;
  cases = cases
    .sort((i, j) => groups[j].counts.used - groups[i].counts.used)
    .slice(0, MOST_BARS)
    .sort((i, j) => i - j);
  const text = (label: unknown) =>
    typeof label === 'string' ? label : (JSON.stringify(label ?? undefined) ?? 'none');
  const categories = cases.map((i) => named.map((role) => text(groups[i].at[role])).join(', ') || 'All rows');
  const series = seriesOf(
    quantities,
    cases.map((i) => groups[i]),
  );
  return [{ ...chart, title, fields, type: 'bars', x, categories, series, cases }];
}

const REASON_NAMES = ['Used', 'Passive', 'Rejected', 'Missing', 'Huge error', 'Duplicate', 'Sparse station'];

function estimateCharts(y: Axis): Chart[] {
  const caption = `Diagnosed, ${CONDITION}. The 95% intervals cover sampling error alone.`;
  return [
    {
      id: 'sigma-o',
      title: 'Observation error',
      caption,
      y,
      fields: [...FIELDS, 'instrumentError', 'spatial'],
      quantities: [
        ['Diagnosed σ_o', (g) => rootOf(g.desroziers?.varianceO), 0],
        ['Assigned', (g) => g.assignedO, 1],
        ['True', (g) => sigmaOf(g.truth.varianceO), 2],
        ['Representation part', (g) => rootOf(g.representation), 3],
        ['By spatial fit', (g) => rootOf(g.fittedO), 4],
      ],
    },
    {
      id: 'sigma-b',
      title: 'Background and analysis error',
      caption,
      y,
      quantities: [
        ['Diagnosed σ_b', (g) => rootOf(g.desroziers?.varianceB), 0],
        ['Assigned σ_b', (g) => g.assignedB, 1],
        ['True σ_b', (g) => sigmaOf(g.truth.varianceB), 2],
        ['Diagnosed σ_a', (g) => rootOf(g.desroziers?.varianceA), 3],
        ['True σ_a', (g) => sigmaOf(g.truth.varianceA), 4],
      ],
    },
    {
      id: 'factor',
      title: 'Diagnosed over assigned error',
      caption: `Diagnosed, ${CONDITION}: a wrong B or R moves both. Groups with under ${FEWEST_TO_JUDGE} pairs are left out.`,
      y: { label: 'Factor' },
      quantities: [
        ['σ_o', (g) => (g.pairedCount >= FEWEST_TO_JUDGE ? g.factor : undefined), 0],
        ['σ_b', (g) => (g.pairedCount >= FEWEST_TO_JUDGE ? g.factorB : undefined), 1],
      ],
      rules: [{ axis: 'y', value: 1, label: 'As assigned' }],
    },
  ];
}

export function groupFigures(diagnosis: Diagnosis): { leading: Figure[]; trailing: Figure[] } {
  const { groups, inventory } = diagnosis;
  const unit = unitOf(inventory);
  const estimated = groups.some(({ desroziers }) => desroziers);
  const departures: Chart = {
    id: 'departures',
    title: 'Departures',
    y: { label: 'Departure', unit },
    quantities: [
      ['rms O−B', (g) => g.omb?.rms, 0],
      ['rms O−A', (g) => g.oma?.rms, 1],
      ['Mean O−B', (g) => g.omb?.mean, 2],
      ['Assigned σ_o', (g) => (estimated ? undefined : g.assignedO), 3],
      ['Assigned σ_b', (g) => (estimated ? undefined : g.assignedB), 4],
      ['σ_o by spatial fit', (g) => (estimated ? undefined : rootOf(g.fittedO)), 5],
    ],
  };
  const counts: Chart = {
    id: 'counts',
    title: 'Rows by reason',
    y: { label: 'Rows', integer: true },
    quantities: REASONS.map((reason, i) => [REASON_NAMES[i], (g) => g.counts[reason] || undefined, i]),
  };
  const dfs: Chart = {
    id: 'dfs',
    title: 'Degrees of freedom for signal',
    caption: 'How much the analysis draws from each group, if the assigned R is right but for a factor.',
    y: { label: 'DFS' },
    quantities: [['DFS', (g) => g.cost?.dfsRescaled]],
  };
  const estimates = estimated ? estimateCharts({ label: 'Standard deviation', unit }) : [];
  const drawAll = (charts: Chart[]) => charts.flatMap((chart) => draw(diagnosis, chart));
  if (groups.length === 1) return { leading: drawAll(estimates.slice(0, 2)), trailing: drawAll([counts]) };
  return { leading: drawAll([...estimates, departures]), trailing: drawAll([dfs, counts]) };
}

/** Names the selected group in a title, if there are several. */
export function ofSelected<Item extends { title: string }>(
  item: Item,
  { groups, selected }: Diagnosis,
): Item {
  return groups.length > 1 ? { ...item, title: `${item.title}: ${groups[selected].name}` } : item;
}
