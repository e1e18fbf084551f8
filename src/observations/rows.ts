/** Some rows, by column. A column is made when it is first asked for, and is shared: nobody may change it. */
import type { Label, LabelRole, Labels, NumberRole, Observations } from '../data/observations/observations';
import { numberColumn } from './data-section';
import { allRows, gather, gatherCodes, keepRows } from './indices';

/**
 * Besides the roles: `cycleNumber` and `cycleTime` tell a row's cycle (cycles.ts), and the anomalies are its departures less
 * a mean (means.ts). `report` is shared by the rows of a sounding that were measured together.
 */
export type NumberName =
  NumberRole | 'cycleNumber' | 'cycleTime' | 'report' | 'ombAnomaly' | 'omaAnomaly' | 'pairedOmbAnomaly';
export type LabelName = LabelRole | 'cycle';

export interface Rows {
  count: number;
  /** NaN is missing. Undefined if no row has such a column. */
  numbers: (name: NumberName) => Float64Array | undefined;
  labels: (name: LabelName) => Labels | undefined;
}

export const NO_ROWS: Rows = { count: 0, numbers: () => undefined, labels: () => undefined };

function once<Name, Column>(make: (name: Name) => Column | undefined): (name: Name) => Column | undefined {
  const made = new Map<Name, Column | undefined>();
  return (name) => (made.has(name) ? made : made.set(name, make(name))).get(name);
}

export function rowsOfFile(data: Observations, cycleTimes?: Float64Array): Rows {
  return {
    count: data.count,
    numbers: once((name) => {
      if (name === 'report') return data.reports === 'by level' ? data.numbers.level : data.reports;
      return name === 'cycleTime' ? cycleTimes : numberColumn(data, name);
    }),
    labels: (name) => data.labels[name as LabelRole],
  };
}

/** @param indices Increasing. */
export function pickRows(rows: Rows, indices: Int32Array): Rows {
  if (indices.length === rows.count) return rows;
  return {
    count: indices.length,
    numbers: once((name) => {
      const column = rows.numbers(name);
      return column && gather(column, indices);
    }),
    labels: once((name) => {
      const column = rows.labels(name);
      return column && { codes: gatherCodes(column.codes, indices), names: column.names };
    }),
  };
}

export const rowsWhere = (rows: Rows, passes: (row: number) => boolean): Rows =>
  pickRows(rows, keepRows(allRows(rows.count), passes));

/** The rows that have a value in the column. */
export function rowsWith(rows: Rows, name: NumberName): Rows {
  const column = rows.numbers(name);
  return column ? rowsWhere(rows, (row) => !Number.isNaN(column[row])) : NO_ROWS;
}

/** A column that the rows may lack, with NaN if they do. */
export const numbersOf = (rows: Rows, name: NumberName): Float64Array =>
  rows.numbers(name) ?? new Float64Array(rows.count).fill(NaN);

type Makers<Name extends string, Column> = Partial<Record<Name, () => Column | undefined>>;

/** The same rows, with some columns added or replaced. */
export function withColumns(
  rows: Rows,
  numbers: Makers<NumberName, Float64Array>,
  labels: Makers<LabelName, Labels> = {},
): Rows {
  return {
    count: rows.count,
    numbers: once((name) => (numbers[name] ? numbers[name]() : rows.numbers(name))),
    labels: once((name) => (labels[name] ? labels[name]() : rows.labels(name))),
  };
}

function joinNumbers(list: Rows[], name: NumberName, count: number): Float64Array | undefined {
  if (!list.some((rows) => rows.numbers(name))) return undefined;
  const joined = new Float64Array(count);
  let at = 0;
  for (const rows of list) {
    joined.set(numbersOf(rows, name), at);
    at += rows.count;
  }
  return joined;
}

function joinLabels(list: Rows[], name: LabelName, count: number): Labels | undefined {
  if (!list.some((rows) => rows.labels(name))) return undefined;
  const known = new Map<Label, number>();
  const codeOf = (label: Label) => known.get(label) ?? known.set(label, known.size).size - 1;
  const joined = new Int32Array(count).fill(-1);
  let at = 0;
  for (const rows of list) {
    const { codes, names } = rows.labels(name) ?? { codes: [], names: [] };
    const common: number[] = [];
    for (let i = 0; i < codes.length; i++)
      if (codes[i] >= 0) joined[at + i] = common[codes[i]] ??= codeOf(names[codes[i]]);
    at += rows.count;
  }
  return { codes: joined, names: [...known.keys()] };
}

/** End to end. Equal labels get one code. */
export function joinRows(list: Rows[]): Rows {
  if (list.length === 1) return list[0];
  const count = list.reduce((sum, rows) => sum + rows.count, 0);
  return {
    count,
    numbers: once((name) => joinNumbers(list, name, count)),
    labels: once((name) => joinLabels(list, name, count)),
  };
}

/** Only the named columns, so that the rest of a file need not stay in memory for their sake. */
export function detachRows(rows: Rows, numberNames: NumberName[], labelNames: LabelName[]): Rows {
  const numbers = new Map(numberNames.map((name) => [name, rows.numbers(name)]));
  const labels = new Map(labelNames.map((name) => [name, rows.labels(name)]));
  return { count: rows.count, numbers: numbers.get.bind(numbers), labels: labels.get.bind(labels) };
}

/** Equal numbers get one label, and NaN none. */
export function labelsOfNumbers(values: Float64Array): Labels {
  const known = new Map<number, number>();
  const codes = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (i > 0 && value === values[i - 1]) codes[i] = codes[i - 1];
    else codes[i] = Number.isNaN(value) ? -1 : (known.get(value) ?? known.set(value, known.size).size - 1);
  }
  return { codes, names: [...known.keys()] };
}
