/** The first rows of a file: as they were read, or as the file has them. */
import type { ColumnSample } from '../../data/observations/column-samples';
import { LABEL_ROLES, Status, type Observations } from '../../data/observations/observations';
import { ABSOLUTE_ROLES, DIFFERENCE_ROLES } from '../../data/units';
import { formatCount, shorten } from '../../numerics/wording';
import { numberColumn } from '../../observations/data-section';
import { dateLabel } from '../../observations/groups';
import type { Cell, Table } from '../../results/result';

const SHOWN_ROWS = 10;
const LONGEST_CELL = 40;
/** Past this many columns, a file is easier to read with a line for each. */
const MOST_COLUMNS = 40;

export const STATUS_NAMES: Record<keyof typeof Status, string> = {
  used: 'used',
  passive: 'passive',
  rejected: 'rejected',
  missing: 'missing',
  hugeError: 'huge error',
  duplicate: 'duplicate',
};

const PLACES = ['time', 'latitude', 'longitude', 'x', 'y', 'level'] as const;
const FIRST_NUMBERS = ['omb', 'oma', 'observation', 'sigmaO', 'sigmaB', 'truth'] as const;
const IN_DATA_UNIT: readonly string[] = [...ABSOLUTE_ROLES, ...DIFFERENCE_ROLES];

export const cellOf = (text: string): Cell => (text === '' ? null : shorten(text, LONGEST_CELL));

type Column = Table['columns'][number] & { cell(row: number): Cell };

/** Rows that are used without O−B have it only filled in, with NaN. */
const isPlacesAlone = ({ status, numbers }: Observations) =>
  status.includes(Status.used) && numbers.omb.every(Number.isNaN);

function columnsOf(data: Observations): Column[] {
  const numeric = (label: string): Column[] => {
    const values = numberColumn(data, label);
    const unit = IN_DATA_UNIT.includes(label) ? data.unit : label === 'level' ? data.level?.unit : undefined;
    const dates = label === 'time' && data.times === 'dates';
    const cell = (value: number) => (!Number.isFinite(value) ? null : dates ? dateLabel(value) : value);
    return values ? [{ label, ...(unit && { unit }), cell: (row) => cell(values[row]) }] : [];
  };
  const labelled = (label: string, labels = data.labels[label as 'type']): Column[] =>
    // As text, so that the station 72518 is not shown as 72,518.
    labels ? [{ label, cell: (row) => cellOf(String(labels.names[labels.codes[row]] ?? '')) }] : [];
  const statuses = Object.keys(Status) as (keyof typeof Status)[];
  return [
    { label: 'Row', cell: (row) => row + 1 },
    { label: 'Status', cell: (row) => STATUS_NAMES[statuses[data.status[row]]] },
    ...FIRST_NUMBERS.filter((role) => role !== 'omb' || !isPlacesAlone(data)).flatMap(numeric),
    ...(data.rowUnits ? labelled('unit', data.rowUnits) : []),
    ...LABEL_ROLES.flatMap((role) => labelled(role)),
    ...[...PLACES, ...Object.keys(data.extra ?? {})].flatMap(numeric),
  ];
}

/** If none of the first rows is used, the first used ones follow them. */
export function firstRows(data: Observations, file: string): Table {
  const first = Array.from({ length: Math.min(SHOWN_ROWS, data.count) }, (_, row) => row);
  const late = data.status.indexOf(Status.used) >= SHOWN_ROWS;
  const rows = late ? first.slice(0, SHOWN_ROWS / 2) : first;
  for (let row = SHOWN_ROWS; late && row < data.count && rows.length < SHOWN_ROWS; row++)
    if (data.status[row] === Status.used) rows.push(row);
  const columns = columnsOf(data);
  return {
    id: 'first-rows',
    title: 'First rows',
    caption: `Of ${formatCount(data.count, 'row')} in ${file}${late ? ': the very first, and the first that are used' : ''}.`,
    columns: columns.map(({ label, unit }) => ({ label, ...(unit && { unit }) })),
    rows: rows.map((row) => columns.map((column) => column.cell(row))),
  };
}

/** A line for each column. */
export function columnsTable(id: string, title: string, samples: ColumnSample[]): Table {
  return {
    id,
    title,
    columns: [{ label: 'Name' }, { label: 'First values' }],
    rows: samples.map(({ name, values }) => [
      shorten(name, 2 * LONGEST_CELL),
      values.length > 0
        ? values
            .slice(0, 4)
            .map((value) => cellOf(value) ?? '–')
            .join(', ')
        : null,
    ]),
  };
}

/** The file's own cells. Only the columns of a table make rows. */
export function rawTable(samples: ColumnSample[]): Table {
  const [{ values: first }] = samples;
  if (samples.length > MOST_COLUMNS || samples.some(({ isColumn }) => !isColumn))
    return columnsTable('columns', samples[0].isColumn ? 'Columns' : 'Variables', samples);
  return {
    id: 'first-rows',
    title: 'First rows, as the file has them',
    columns: samples.map(({ name }) => ({ label: shorten(name, LONGEST_CELL) })),
    rows: first.map((_, row) => samples.map(({ values }) => cellOf(values[row]))),
  };
}
