/** What files of observations are read as. The rows take the same way as in a run. */
import { SWATH_SIZES } from '../../data/limits';
import { Status } from '../../data/observations/observations';
import type { ReadContext } from '../../data/observations/reader';
import { rowContext } from '../../kinds/shared/rows';
import { observationRows, readTable } from '../../kinds/shared/what-was-read';
import { noProgress } from '../../numerics/progress';
import { formatCount, formatList, formatNumber } from '../../numerics/wording';
import type { Counts } from '../../observations/blocks';
import { inventoryWarnings } from '../../observations/checks';
import { readOptionsOf, type DataSection } from '../../observations/data-section';
import { compareGroups, roleOf, type GroupEntry, type GroupLabel } from '../../observations/groups';
import { emptyInventory, mergeInventory } from '../../observations/inventory';
import { describeFile, sampleFile } from '../../observations/preview';
import { eachFile, readCommon, startPass, type Pass } from '../../observations/source';
import type { Table } from '../../results/result';
import type { Preview } from './preview';
import { cellOf, columnsTable, firstRows, STATUS_NAMES } from './rows';
import { unusedColumns } from './unused';

const SHOWN_GROUPS = 20;
const REASONS = Object.keys(Status) as (keyof typeof Status)[];

interface Group {
  labels: GroupLabel[];
  used: number;
  rows: number;
}

/** A duplicate that is kept counts as used too. */
const rowsIn = (counts: Partial<Counts>) =>
  REASONS.reduce((sum, reason) => sum + (reason === 'duplicate' ? 0 : (counts[reason] ?? 0)), 0);

function reasonsTable(counts: Partial<Counts>): Table {
  const nameOf = (reason: keyof typeof Status) =>
    reason === 'duplicate' ? 'duplicate, among the used' : STATUS_NAMES[reason];
  return {
    id: 'reasons',
    title: 'Rows by reason',
    columns: [{ label: 'Status' }, { label: 'Rows' }],
    rows: REASONS.filter((reason) => reason === 'used' || counts[reason]).map((reason) => [
      nameOf(reason),
      counts[reason] ?? 0,
    ]),
  };
}

/** The roles that some group has, by their places among the entries. */
const rolesIn = (groups: Group[], entries: GroupEntry[]) =>
  entries.flatMap((entry, i) =>
    groups.some(({ labels }) => labels[i].label !== null) ? { i, role: roleOf(entry) } : [],
  );

function groupsTable(groups: Group[], entries: GroupEntry[]): Table[] {
  const roles = rolesIn(groups, entries);
  if (roles.length === 0) return [];
  const shown = groups
    .toSorted((a, b) => b.used - a.used)
    .slice(0, SHOWN_GROUPS)
    .sort((a, b) => compareGroups(a.labels, b.labels));
  return [
    {
      id: 'groups',
      title: 'Groups',
      ...(shown.length < groups.length && {
        caption: `The ${shown.length} of ${formatNumber(groups.length)} that have the most used rows.`,
      }),
      columns: [...roles.map(({ role }) => ({ label: role })), { label: 'Used' }, { label: 'Rows' }],
      rows: shown.map(({ labels, used, rows }) => [
        ...roles.map(({ i }) => cellOf(String(labels[i].label ?? ''))),
        used,
        rows,
      ]),
    },
  ];
}

async function tablesOfFile(pass: Pass, index: number, { access }: ReadContext): Promise<Table[]> {
  const { data: section } = pass.source;
  const file = (await access.find(section.files))[index];
  const { data } = await readCommon(pass, index, rowContext({ access, progress: noProgress }));
  const options = readOptionsOf(section);
  const unused = new Set(unusedColumns(await describeFile(file, options), data));
  const samples = (await sampleFile(file, [...unused], options)).filter(({ name }) => unused.has(name));
  const title = `${samples.at(0)?.isColumn ? 'Columns' : 'Variables'} that no role took`;
  const caption = 'An experiment can name one in data.columns, or in data.extra.';
  return [
    firstRows(data, file.name),
    ...(samples.length > 0 ? [{ ...columnsTable('unused', title, samples), caption }] : []),
  ];
}

export async function previewObservations(
  data: DataSection,
  groupBy: GroupEntry[],
  context: ReadContext,
  window?: number,
): Promise<Omit<Preview, 'title'>> {
  const pass = { ...startPass({ data, groupBy, window, duplicates: 'keep' }), glance: SWATH_SIZES.whole };
  const inventory = emptyInventory();
  const counts: Partial<Counts> = {};
  const found = new Map<string, Group>();
  let shown: Table[] | undefined;
  let partial = false;
  for await (const file of eachFile(pass, rowContext(context))) {
    mergeInventory(inventory, file.inventory);
    partial ||= file.facts.partial === true;
    if (file.facts.count > 0) shown ??= await tablesOfFile(pass, file.index, context);
    for (const { key, labels, counts: own } of file.groups) {
      const { used = 0, rows = 0 } = found.get(key) ?? {};
      found.set(key, { labels, used: used + own.used, rows: rows + rowsIn(own) });
      for (const reason of REASONS) counts[reason] = (counts[reason] ?? 0) + own[reason];
    }
  }
  const groups = [...found.values()];
  const roles = rolesIn(groups, groupBy).map(({ role }) => role);
  const { used = 0, passive = 0 } = counts;
  const filled = formatCount(groups.filter((group) => group.used > 0).length, 'group');
  const grouped = used > 0 && roles.length > 0 ? `, in ${filled} by ${formatList(roles)}` : '';
  const include =
    used === 0 && passive > 0 ? ' An experiment takes the passive ones with "include": ["passive"].' : '';
  const text = `${partial ? 'At the first locations, ' : ''}${formatNumber(used)} of ${formatCount(rowsIn(counts), 'row')} ${used === 1 ? 'is' : 'are'} used${grouped}.${include}`;
  return {
    findings: [{ text, ...(used === 0 && { tone: 'caution' }) }],
    warnings: inventoryWarnings(inventory),
    tables: [
      readTable(observationRows(inventory, data, window)),
      ...(shown?.slice(0, 1) ?? []),
      reasonsTable(counts),
      ...groupsTable(groups, groupBy),
      ...(shown?.slice(1) ?? []),
    ],
  };
}
