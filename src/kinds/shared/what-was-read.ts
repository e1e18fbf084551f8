/** The table "What was read", which every result on data has. */
import { formatUnit } from '../../numerics/units';
import { formatCount, formatFirstOf, formatList, formatNumber } from '../../numerics/wording';
import type { DataSection } from '../../observations/data-section';
import { dateLabel } from '../../observations/groups';
import type { Inventory } from '../../observations/inventory';
import { cyclesFound, MOST_COUNTED_CYCLES } from '../../observations/reading';
import { periodOf } from '../../observations/traits';
import type { Table } from '../../results/result';

export type ReadRow = [item: string, source: string, unit?: string];

/** Files are rarely read in more ways than this. */
const MOST_READINGS = 4;

/** @param whose Tells it from the table of the experiment's main data, as in "second system". */
export function readTable(rows: ReadRow[], whose?: string): Table {
  return {
    id: whose ? `read-${whose.replaceAll(' ', '-')}` : 'read',
    title: whose ? `What was read: ${whose}` : 'What was read',
    columns: [{ label: 'Item' }, { label: 'Read as' }, { label: 'Unit' }],
    rows: rows.map(([item, source, unit]) => [item, source, formatUnit(unit ?? '')]),
  };
}

function cyclesRow({ traits, cycleTimes, timedFiles, period, times }: Inventory, window?: number): ReadRow {
  const { count, byTime, byAnalysisTime, byPeriod, alone } = cyclesFound(traits, cycleTimes, timedFiles);
  const rules = [
    byTime > 0 &&
      (window === undefined ? 'the rows of one time' : `the rows of one window of ${formatNumber(window)} h`),
    byAnalysisTime > 0 && 'the files of one analysis time',
    byPeriod > 0 && (byPeriod > 1 ? 'the files whose periods mostly overlap' : 'the whole file'),
    alone > 0 && 'a whole file, since its rows have no time',
  ].filter((rule) => rule !== false);
  const number =
    count > MOST_COUNTED_CYCLES ? `Over ${formatNumber(MOST_COUNTED_CYCLES)}` : formatNumber(count);
  const span = (name: string, ends: number[] = [], dates = true) => {
    const texts = [...new Set(ends.map((time) => (dates ? dateLabel(time) : String(time))))];
    return texts.length > 0 ? ` ${name}: ${texts.join(' to ')}.` : '';
  };
  const analyses = periodOf(traits.map(({ cycle }) => cycle?.time ?? NaN));
  const when = span('Analysis', analyses) + span('Times', period, times === 'dates');
  return ['Cycles', rules.length > 0 ? `${number}: a cycle is ${formatList(rules, 'or')}.${when}` : 'None'];
}

function adjustmentRows({ include = [], period, relativeTo }: DataSection): ReadRow[] {
  const rows: (ReadRow | false)[] = [
    include.length > 0 && ['Also used', `The ${formatList(include)} rows.`],
    period !== undefined && ['Wrapped', `Departures, to within ±${formatNumber(period / 2, 6)}.`],
    relativeTo !== undefined && ['Divided by', relativeTo],
  ];
  return rows.filter((row) => row !== false);
}

function levelRows({ levels, level }: Inventory): ReadRow[] {
  const [entry] = levels?.entries ?? [];
  if (!levels || typeof entry !== 'object') return [];
  const { low, high } = levels.survey;
  const edges = entry.edges?.filter((_, i, all) => !(all[i + 1] <= low) && !(all[i - 1] > high));
  const how = edges ? `with edges at ${formatList(edges.map(String))}` : `of width ${entry.width}`;
  const text = `There are too many for a group each, so they are in bins ${how}. To choose others, give "edges" or "width" in "groupBy".`;
  return [['Levels', text, level?.unit]];
}

export function observationRows(inventory: Inventory, data: DataSection, window = data.window): ReadRow[] {
  const readings = [...inventory.readings.values()];
  const others = readings.splice(MOST_READINGS).reduce((count, { files }) => count + files.count, 0);
  const rows = readings.flatMap(({ reading: { format, origins = {}, usedRule }, files }): ReadRow[] => [
    ['Format', `${format}: ${formatFirstOf(files.names[0], files.count, 'file')}`],
    ...Object.entries(origins).map(([role, { source, unit }]): ReadRow => [role, source, unit]),
    ['Used rows', usedRule ?? 'Every row that has its values.'],
  ]);
  if (others > 0) rows.push(['Not shown', `${formatCount(others, 'file')}, read in other ways.`]);
  return [...rows, ...adjustmentRows(data), ...levelRows(inventory), cyclesRow(inventory, window)];
}
