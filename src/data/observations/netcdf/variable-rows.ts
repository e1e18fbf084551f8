/** Joins the rows of a file's variables, which NetCDF stores side by side, into one set of columns. */
import type { Warning } from '../../warning';
import { LabelColumn } from '../columns';
import { HUGE_ERROR } from '../missing';
import {
  emptyObservations,
  LABEL_ROLES,
  NUMBER_ROLES,
  Status,
  type Label,
  type LabelRole,
  type Labels,
  type NumberRole,
  type Observations,
} from '../observations';

/** The rows of one variable. A column shorter than `status` has one value for each run of rows, such as a profile. */
export interface VariableRows {
  status: Uint8Array;
  numbers: Partial<Record<NumberRole, Float64Array>>;
  labels: Partial<Record<LabelRole, ArrayLike<Label>>>;
  unit?: string;
}

export const indices = (count: number) => new Float64Array(count).map((_, i) => i);

export const difference = (a: Float64Array, b: Float64Array) => a.map((x, i) => x - b[i]);

/** What becomes of a row, given its flags' verdict. An error that is NaN was too large to be stored. */
export function statusOf(departure: number, verdict: number, finalError = 0): number {
  if (!Number.isFinite(departure)) return Status.missing;
  return verdict === Status.used && !(finalError < HUGE_ERROR) ? Status.hugeError : verdict;
}

export const usableErrors = (errors: Float64Array) =>
  errors.map((error) => (error > 0 && error < HUGE_ERROR ? error : NaN));

const passed = (status: number) => status === Status.used || status === Status.hugeError;

/** O−A counts where the first outer loop used the row, and the last one's flags still pass it. */
export const whereUsed = (oma: Float64Array, first: Uint8Array, last: Uint8Array) =>
  oma.map((x, i) => (first[i] === Status.used && passed(last[i]) ? x : NaN));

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

export function joinVariables(format: string, all: VariableRows[], warnings: Warning[]): Observations {
  const variables = all.filter(({ status }) => status.length > 0);
  const count = variables.reduce((sum, { status }) => sum + status.length, 0);
  const joined = { ...emptyObservations(format), count, localProfiles: true, warnings };
  joined.status = join<Uint8Array>(new Uint8Array(count), variables, ({ status }) => status);
  for (const role of NUMBER_ROLES.filter((each) => variables.some(({ numbers }) => numbers[each]))) {
    const valuesOf = ({ numbers }: VariableRows) => numbers[role] ?? Float64Array.of(NaN);
    joined.numbers[role] = join<Float64Array>(new Float64Array(count), variables, valuesOf);
  }
  for (const role of LABEL_ROLES) {
    const labels = variables.some((rows) => rows.labels[role]) && joinLabels(variables, role, count);
    if (labels && labels.names.length > 0) joined.labels[role] = labels;
  }
  const units = variables.map(({ unit = '' }) => (/^(unknown|1)$/i.test(unit) ? '' : unit));
  if (new Set(units).size <= 1) return units[0] ? { ...joined, unit: units[0] } : joined;
  const unitRows = variables.map((rows, i) => ({ ...rows, labels: { variable: [units[i]] } }));
  return { ...joined, rowUnits: joinLabels(unitRows, 'variable', count) };
}
