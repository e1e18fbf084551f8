/** A file that has a value for each location and channel. It is read in slabs, and a location's roles are held once. */
import type { Series, Window } from '../netcdf/window';
import { NUMBER_ROLES, ROLES, type Label, type Labels, type Observations } from './observations';

export { bandRows } from '../netcdf/bands';
export type { Window };

/** What the header tells. Plain data. */
export interface SwathShape {
  locations: number;
  channels: Label[];
  /** The rows and columns that are compressed together, if any are. */
  chunk?: readonly number[];
}

export interface Slab {
  /** The roles that differ between a location's channels, for one location after another. It has no labels. */
  values: Observations;
  /** With every role, as any other file is read. */
  rows(): Observations;
  /** The same for one row, which tells how the others were read. */
  firstRow(): Observations;
}

export interface Swath extends SwathShape {
  /** One row for each location, with the roles that its channels share. Its `omb` and `status` mean nothing. */
  shared(): Observations;
  /** In a series, a slab lasts only until the next is read. */
  read(window: Window, series?: Series): Slab;
}

/** Changes each column that is there. */
export const mapColumns = <Column>(
  columns: Record<string, Column | undefined>,
  change: (column: Column) => Column,
) =>
  Object.fromEntries(
    Object.entries(columns).flatMap(([name, column]) => (column ? [[name, change(column)]] : [])),
  );

/** Some locations of a swath's shared roles. */
export function cutLocations(shared: Observations, { first, count }: Omit<Window, 'columns'>): Observations {
  const cut = (column: Float64Array) => column.subarray(first, first + count);
  const numbers = mapColumns(shared.numbers, cut);
  return {
    ...shared,
    count,
    status: shared.status.subarray(first, first + count),
    numbers: { ...numbers, omb: numbers.omb },
    extra: shared.extra && mapColumns(shared.extra, cut),
    labels: mapColumns<Labels>(shared.labels, ({ codes, names }) => ({
      codes: codes.subarray(first, first + count),
      names,
    })),
  };
}

function repeated<Column extends Float64Array | Int32Array>(from: Column, to: Column): Column {
  const times = to.length / from.length;
  for (let i = 0, at = 0; i < from.length; i++) for (let k = 0; k < times; k++) to[at++] = from[i];
  return to;
}

/** A row for each value of a slab. The channels' names are those of the whole file. */
export function rowsOfSlab(swath: Swath, window: Window, values: Observations): Observations {
  const { count } = values;
  const shared = cutLocations(swath.shared(), window);
  const channel = new Int32Array(count);
  for (let at = 0; at < count; at += window.columns.length) channel.set(window.columns, at);
  const numbers = { ...values.numbers };
  for (const role of NUMBER_ROLES) {
    const column = shared.numbers[role];
    if (column && !numbers[role]) numbers[role] = repeated(column, new Float64Array(count));
  }
  const labels = mapColumns<Labels>(shared.labels, ({ codes, names }) => ({
    codes: repeated(codes, new Int32Array(count)),
    names,
  }));
  const origins = { ...shared.origins, ...values.origins };
  const order = new Set(['omb', 'oma', ...ROLES, ...Object.keys(origins)]);
  return {
    ...shared,
    ...values,
    analysisTime: shared.analysisTime,
    level: shared.level,
    extra: {
      ...mapColumns(shared.extra ?? {}, (column) => repeated<Float64Array>(column, new Float64Array(count))),
      ...values.extra,
    },
    numbers,
    labels: { ...labels, ...values.labels, channel: { codes: channel, names: swath.channels } },
    origins: Object.fromEntries(
      [...order].flatMap((role) => (role in origins ? [[role, origins[role]]] : [])),
    ),
    warnings: [...shared.warnings, ...values.warnings],
  };
}
