/** Joins the rows of a file's variables, which NetCDF stores side by side, into one set of columns. */
import { allBetween, allFinite } from '../../../numerics/long-columns';
import { ABSOLUTE_ROLES, DIFFERENCE_ROLES } from '../../units';
import type { Warning } from '../../warning';
import { LabelColumn } from '../columns';
import { HUGE_ERROR } from '../missing';
import {
  emptyObservations,
  LABEL_ROLES,
  NUMBER_ROLES,
  ROLES,
  Status,
  type Label,
  type LabelRole,
  type Labels,
  type NumberRole,
  type Observations,
  type Origin,
} from '../observations';

/** The rows of one variable. A column shorter than `status` has one value for each run of rows, such as a profile. */
export interface VariableRows extends Partial<
  Pick<Observations, 'unit' | 'extra' | 'level' | 'times' | 'usedRule'>
> {
  status: Uint8Array;
  numbers: Partial<Record<NumberRole, Float64Array>>;
  labels: Partial<Record<LabelRole, ArrayLike<Label>>>;
  /** See `Observations.reports`. */
  reports?: Float64Array;
  /** Those of the values and of the level get their units when they are joined, and those of absent roles are dropped. */
  origins?: Record<string, Origin | undefined>;
}

export function indices(count: number): Float64Array {
  const all = new Float64Array(count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

export function difference(
  a: Float64Array,
  b: Float64Array,
  less: Float64Array = new Float64Array(a.length),
): Float64Array {
  for (let i = 0; i < a.length; i++) less[i] = a[i] - b[i];
  return less;
}

/** What becomes of a row, given its flags' verdict. An error that is NaN was too large to be stored. */
export function statusOf(departure: number, verdict: number, finalError = 0): number {
  if (!Number.isFinite(departure)) return Status.missing;
  return verdict === Status.used && !(finalError < HUGE_ERROR) ? Status.hugeError : verdict;
}

/** The same for each row, whose final error has had its say. Without departures, all are missing. */
export function statusesOf(departures: Float64Array | undefined, verdicts: Uint8Array): Uint8Array {
  if (!departures) return new Uint8Array(verdicts.length).fill(Status.missing);
  if (allFinite(departures)) return verdicts;
  const status = verdicts.slice();
  for (let i = 0; i < status.length; i++) if (!Number.isFinite(departures[i])) status[i] = Status.missing;
  return status;
}

export function usableErrors(errors: Float64Array): Float64Array {
  if (allBetween(errors, 0, HUGE_ERROR, true)) return errors;
  const usable = new Float64Array(errors.length);
  for (let i = 0; i < errors.length; i++)
    usable[i] = errors[i] > 0 && errors[i] < HUGE_ERROR ? errors[i] : NaN;
  return usable;
}

const passed = (status: number) => status === Status.used || status === Status.hugeError;
const bytesOf = ({ buffer, byteOffset, length }: Uint8Array) => Buffer.from(buffer, byteOffset, length);

/** A used row has an O−A if the last outer loop still passes it. Passive and rejected rows keep theirs, for `include`. */
export function whereUsed(oma: Float64Array, first: Uint8Array, last: Uint8Array): Float64Array {
  const bytes = bytesOf(first);
  if (bytes.equals(last) && !bytes.includes(Status.missing) && !bytes.includes(Status.hugeError)) return oma;
  const kept = new Float64Array(oma.length);
  for (let i = 0; i < oma.length; i++) {
    const unused = first[i] === Status.passive || first[i] === Status.rejected;
    kept[i] = unused || (first[i] === Status.used && passed(last[i])) ? oma[i] : NaN;
  }
  return kept;
}

/** Some writers fill the attribute in where they know no unit. */
export const statedUnit = (unit = '') => (/^(unknown|1|none|n\/a|-|)$/i.test(unit) ? undefined : unit);

function join<Column extends Float64Array | Int32Array | Uint8Array>(
  joined: Column,
  variables: VariableRows[],
  valuesOf: (rows: VariableRows) => Column,
): Column {
  let start = 0;
  for (const rows of variables) {
    const values = valuesOf(rows);
    const run = rows.status.length / values.length;
    if (run === 1) joined.set(values, start);
    else
      for (let i = 0; i < values.length; i++) joined.fill(values[i], start + i * run, start + (i + 1) * run);
    start += rows.status.length;
  }
  return joined;
}

function joinLabels(variables: VariableRows[], role: LabelRole, count: number): Labels {
  const column = new LabelColumn();
  const valuesOf = (rows: VariableRows) => rows.labels[role] ?? [''];
  for (const values of variables.map(valuesOf)) {
    for (let i = 0; i < values.length; i++) {
      column.push(values[i] === '' || Number.isNaN(values[i]) ? undefined : values[i]);
    }
  }
  const { codes, names } = column.finish();
  let taken = 0;
  const next = (rows: VariableRows) => codes.subarray(taken, (taken += valuesOf(rows).length));
  return { codes: join<Int32Array>(new Int32Array(count), variables, next), names };
}

const VALUE_ROLES: readonly string[] = [...ABSOLUTE_ROLES, ...DIFFERENCE_ROLES];
const MOST_LISTED = 4;

function listed(texts: (string | undefined)[], separator: string): string | undefined {
  const distinct = [...new Set(texts.filter(Boolean))];
  if (distinct.length > MOST_LISTED) distinct.splice(MOST_LISTED, Infinity, '…');
  return distinct.join(separator) || undefined;
}

function joinOrigins(variables: VariableRows[], { numbers, labels, extra }: Observations) {
  const yielded = { ...numbers, ...labels, ...extra };
  const origins: Record<string, Origin> = {};
  for (const role of new Set(['omb', 'oma', ...ROLES, ...Object.keys(extra ?? {})])) {
    const having = variables.filter((rows) => rows.origins?.[role]);
    const unitOf = (rows: VariableRows) =>
      VALUE_ROLES.includes(role) ? statedUnit(rows.unit) : role === 'level' ? rows.level?.unit : undefined;
    const source = listed(
      having.map((rows) => rows.origins?.[role]?.source),
      '; ',
    );
    const unit = listed(
      having.map((rows) => rows.origins?.[role]?.unit ?? unitOf(rows)),
      '; ',
    );
    if (source && role in yielded) origins[role] = { source, ...(unit && { unit }) };
  }
  return Object.keys(origins).length > 0 ? origins : undefined;
}

export function joinVariables(format: string, all: VariableRows[], warnings: Warning[]): Observations {
  const variables = all.filter(({ status }) => status.length > 0);
  const count = variables.reduce((sum, { status }) => sum + status.length, 0);
  const joined: Observations = { ...emptyObservations(format), count, localProfiles: true, warnings };
  const joinNumbers = (valuesOf: (rows: VariableRows) => Float64Array | undefined) => {
    const columnOf = (rows: VariableRows) => valuesOf(rows) ?? Float64Array.of(NaN);
    const only = variables.length === 1 ? columnOf(variables[0]) : undefined;
    return only?.length === count ? only : join<Float64Array>(new Float64Array(count), variables, columnOf);
  };
  joined.status = join<Uint8Array>(new Uint8Array(count), variables, ({ status }) => status);
  for (const role of NUMBER_ROLES.filter((each) => variables.some(({ numbers }) => numbers[each])))
    joined.numbers[role] = joinNumbers(({ numbers }) => numbers[role]);
  for (const role of LABEL_ROLES) {
    const labels = variables.some((rows) => rows.labels[role]) && joinLabels(variables, role, count);
    if (labels && labels.names.length > 0) joined.labels[role] = labels;
  }
  for (const name of new Set(variables.flatMap(({ extra = {} }) => Object.keys(extra))))
    (joined.extra ??= {})[name] = joinNumbers(({ extra }) => extra?.[name]);
  if (variables.some(({ reports }) => reports)) joined.reports = joinNumbers(({ reports }) => reports);
  joined.level = variables.find(({ level }) => level)?.level;
  joined.times = variables.find(({ times }) => times)?.times ?? 'dates';
  joined.origins = joinOrigins(variables, joined);
  joined.usedRule = listed(
    variables.map(({ usedRule }) => usedRule),
    ' ',
  );
  const units = variables.map(({ unit }) => statedUnit(unit) ?? '');
  if (new Set(units).size <= 1) return units[0] ? { ...joined, unit: units[0] } : joined;
  const unitRows = variables.map((rows, i) => ({ ...rows, labels: { variable: [units[i]] } }));
  return { ...joined, rowUnits: joinLabels(unitRows, 'variable', count) };
}
