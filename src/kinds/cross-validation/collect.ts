/** Gathers the usable rows of all files, since an analysis time may span them. */
import { DataError } from '../../data/data-file';
import { LabelColumn, NumberColumn } from '../../data/observations/columns';
import { Status, type Labels, type Observations, type Role } from '../../data/observations/observations';
import type { ReadContext } from '../../data/observations/reader';
import { InputError } from '../../language/input-error';
import type { Filter } from '../../language/schema/filter';
import { formatCount, formatList, formatNumber } from '../../numerics/wording';
import { filterNeeds, filterRows } from '../../observations/filter';
import {
  addToInventory,
  emptyInventory,
  inventoryWarnings,
  requireRoles,
  unitOf,
} from '../../observations/inventory';
import { eachFile, type DataSection } from '../../observations/source';

const MOST_ROWS = 10_000_000;

export interface Selection {
  data: DataSection;
  filter?: Filter;
  folds?: unknown;
  /** The role that names a station. */
  identity?: 'station' | 'channel';
}

const labelAt = (labels: Labels | undefined, row: number) => labels?.names[labels.codes[row]];

function positionsOf({ numbers }: Observations) {
  const geographic = Boolean(numbers.latitude && numbers.longitude) || !(numbers.x ?? numbers.y);
  return geographic
    ? { geographic, x: numbers.longitude, y: numbers.latitude }
    : { geographic, x: numbers.x, y: numbers.y };
}

function needsOf({ filter, folds, identity }: Selection, data: Observations) {
  const place: Role[] = positionsOf(data).geographic ? ['latitude', 'longitude'] : ['x', 'y'];
  const roles: Role[] = data.cycle === 'time' ? ['time', ...place] : place;
  if (identity === 'channel') roles.push(identity);
  const needs = [
    ...filterNeeds(filter),
    ...roles.map((role): [string, Role] => [`data.columns.${role}`, role]),
  ];
  return folds === 'column' ? [...needs, ['folds', 'fold'] as [string, Role]] : needs;
}

function badLatitude(file: string, latitude: number): DataError {
  const fix = 'Check that latitude and longitude are not swapped; or correct it, or list it in data.missing.';
  return new DataError(file, `A latitude of ${formatNumber(latitude, 6)} is outside ±90°.`, fix);
}

export async function collectRows(selection: Selection, context: ReadContext) {
  const inventory = emptyInventory();
  const [time, x, y, omb] = [0, 1, 2, 3].map(() => new NumberColumn());
  const [station, fold] = [new LabelColumn(), new LabelColumn()];
  const quantities = new Set<string>();
  let geographic: boolean | undefined;
  let unplaced = 0;
  for await (const open of eachFile(selection.data, context)) {
    const { data, file, index } = open;
    addToInventory(inventory, open, selection.filter);
    if (data.count === 0) continue;
    requireRoles(inventory, needsOf(selection, data));
    const at = positionsOf(data);
    if ((geographic ??= at.geographic) !== at.geographic) {
      throw new DataError(
        file.name,
        'Some files give latitude and longitude, and others x and y.',
        'Use one or the other.',
      );
    }
    if (data.impossibleLatitude !== undefined) throw badLatitude(file.name, data.impossibleLatitude);
    // Outside tables, the type says what is measured.
    const what = data.labels.variable ?? (data.cycle === 'file' ? data.labels.type : undefined);
    for (const row of filterRows(data, selection.filter)) {
      if (data.status[row] !== Status.used) continue;
      const [t, u, v] = [
        data.cycle === 'file' ? index : data.numbers.time?.[row],
        at.x?.[row],
        at.y?.[row],
      ].map((each) => each ?? NaN);
      const label = selection.folds === 'column' ? labelAt(data.labels.fold, row) : 0;
      if (!Number.isFinite(t + u + v) || label === undefined) {
        unplaced++;
        continue;
      }
      const name = String(labelAt(data.labels[selection.identity ?? 'station'], row) ?? `(${u}, ${v})`);
      if (geographic && Math.abs(v) > 90) throw badLatitude(file.name, v);
      if (what) quantities.add(String(labelAt(what, row)));
      time.push(t);
      x.push(u);
      y.push(v);
      omb.push(data.numbers.omb[row]);
      station.push(name);
      fold.push(label);
    }
    if (omb.length > MOST_ROWS)
      throw new InputError(
        'data.files',
        `The files hold more than the limit of ${formatNumber(MOST_ROWS)} rows.`,
        'Take a shorter period.',
      );
  }
  if (quantities.size > 1) {
    const cause = `The rows are of ${formatList([...quantities].slice(0, 8))}, and one analysis takes one quantity.`;
    throw new InputError(
      'filter',
      cause,
      'Choose one with filter.variable, or with filter.type where there is no variable.',
    );
  }
  const warnings = inventoryWarnings(inventory, selection.filter);
  if (unplaced > 0)
    warnings.push(`Left out for want of a time, a place or a fold: ${formatCount(unplaced, 'row')}.`);
  const numbers = { time: time.finish(), x: x.finish(), y: y.finish(), omb: omb.finish() };
  return {
    ...numbers,
    station: station.finish(),
    fold: fold.finish(),
    geographic: geographic ?? true,
    unit: unitOf(inventory),
    warnings,
  };
}

export type Rows = Awaited<ReturnType<typeof collectRows>>;
