/** Turns a table's columns into observations. */
import { isUtf8 } from 'node:buffer';
import { formatList } from '../../../numerics/wording';
import type { DataFile } from '../../data-file';
import { meansNoLabel } from '../../text/numbers';
import { caution } from '../../warning';
import { missingTest } from '../missing';
import { neededColumn } from '../needed-column';
import {
  emptyObservations,
  LABEL_ROLES,
  ROLES,
  type Labels,
  type Observations,
  type ReadOptions,
} from '../observations';
import { settleDepartures } from './departures';
import type { OwnColumns, Unfinished } from './dialects/dialect';
import { joinLabels, mapLabels } from './label-columns';
import { toLabels } from './labels';
import { impliedUnitOf, isVarianceName, keyOf, splitUnitSuffix, unitOf } from './names';
import { MEASURED_ROLES, type Plan } from './plan';
import { doubtsOfPositions, inUsualUnit, POSITION_UNITS, type PositionRole } from './positions';
import { setSoundings, setWideLabels } from './profiles';
import { quoted } from './quoting';
import type { ScannedColumns } from './scan';
import { applyQc, clearMarkers, clearMissing, hugeErrorRows, markUnusable, useFlagWarnings } from './status';
import { TimeReader } from './times';
import { applyUnitColumns } from './unit-columns';
import { dropDevices, pooledColumnWarnings } from './unlike-rows';
import { isFamiliarUnit, setRowUnits, toCommonUnit, type MeasuredRoles } from './value-units';

export interface Table {
  file: DataFile;
  /** The header's, for a refusal. */
  place: string;
  plan: Plan;
  scanned: ScannedColumns;
  /** By the user's names. */
  extras: Map<string, { name: string; unit?: string; values: Float64Array }>;
  options: ReadOptions;
}

const ORIGIN_ORDER: string[] = [...new Set(['omb', 'oma', ...ROLES])];

const isPosition = (role: string): role is PositionRole => role in POSITION_UNITS;

/** From the brackets of the name, from a row of units, or from the end of the name. */
export const unitAt = (names: string[], { units }: ScannedColumns, column = -1) =>
  unitOf(names[column] ?? '') ??
  (units[column]?.replace(/^[[(]|[\])]$|^[-1]$/g, '') || splitUnitSuffix(names[column] ?? '')?.unit);

function measuredRoles(
  data: Unfinished,
  { plan: { names, mapping }, scanned, options }: Table,
): MeasuredRoles {
  const columns: MeasuredRoles = {};
  for (const role of MEASURED_ROLES) {
    const place = mapping[role] ?? -1;
    const values = scanned.numbers.get(place);
    if (!values) continue;
    let column = { name: names[place], unit: unitAt(names, scanned, place), values };
    if (isPosition(role)) {
      // A marker must go before a change of unit disguises it.
      clearMarkers(values, options);
      const [converted, warnings] = inUsualUnit(role, column);
      column = { ...column, ...converted };
      data.warnings.push(...warnings);
    }
    if (role === 'latitude') {
      const isMissing = missingTest(options.missing);
      data.impossibleLatitude = column.values.find((value) => Math.abs(value) > 90 && !isMissing(value));
    }
    data.warnings.push(...clearMissing(column.name, column.values, options, role));
    columns[role] = column;
  }
  return columns;
}

function addNumbers(data: Unfinished, table: Table, rowUnits?: Labels): void {
  const columns = measuredRoles(data, table);
  const ownUnits = Object.entries(table.plan.roleUnits).map(
    ([role, place]) => [role, place === table.plan.unit ? rowUnits : unitsAt(table, place)] as const,
  );
  data.warnings.push(...applyUnitColumns(columns, Object.fromEntries(ownUnits), rowUnits, table.place));
  const { unit, warnings } = toCommonUnit(columns, table.place);
  data.unit = unit;
  data.warnings.push(...warnings, ...settleDepartures(columns, table.options));
  for (const role of MEASURED_ROLES) {
    const column = columns[role];
    if (!column) continue;
    data.numbers[role] = column.values;
    data.origins[role] = {
      source: column.name,
      unit: role === 'level' || isPosition(role) ? column.unit : unit,
    };
  }
  if (!columns.omb) data.numbers.omb = new Float64Array(data.count).fill(NaN);
  if (!columns.level) return;
  const label = columns.level.name.replace(/\s*[([].*/, '');
  const downward = /^p$|pres|plev|depth|hpa/i.test(label) || /pa$|bar$/i.test(columns.level.unit ?? '');
  data.level = { label, unit: columns.level.unit, downward };
  if (keyOf(label) === 'layer') data.layered = true;
}

function labelsAt({ scanned, options }: Table, place = -1) {
  const column = scanned.texts.get(place);
  return column && toLabels(column, options);
}

function addLabels(data: Unfinished, table: Table): void {
  const { names, mapping, instrument } = table.plan;
  for (const role of LABEL_ROLES) {
    const places = role === 'instrument' ? instrument : [mapping[role] ?? -1];
    const columns = places.flatMap((place) => table.scanned.texts.get(place) ?? []);
    if (columns.length === 0) continue;
    const parts = columns.map((column) => toLabels(column, table.options));
    data.labels[role] = parts.length > 1 ? joinLabels(parts, ' ') : parts[0];
    data.origins[role] = { source: formatList(places.map((place) => names[place])) };
    for (const { name } of columns.filter(({ cells }) => !isUtf8(cells.bytes))) {
      const text = `The column ${quoted(name)} is not in UTF-8, and is read as Windows-1252. If its letters look wrong, set "encoding" in "data".`;
      data.warnings.push(caution('guessed-encoding', text, name));
    }
  }
}

function timesAt({ file, plan, scanned, options }: Table, places: number[]) {
  const columns = places.flatMap((place) => scanned.texts.get(place) ?? []);
  return new TimeReader(file, options).read(columns, plan.dialect?.hhmmss ?? false);
}

/** A column "unit" may also number the devices. */
function unitsAt(table: Table, place = -1): Labels | undefined {
  const labels = labelsAt(table, place);
  if (!labels) return undefined;
  const units = mapLabels(labels, (name) => (name === '-' ? undefined : String(name)));
  const familiar = labels.names.some((name) => typeof name === 'string' && isFamiliarUnit(name));
  return familiar || keyOf(table.plan.names[place]) !== 'unit' ? units : undefined;
}

function ownColumns(table: Table): OwnColumns {
  const { plan, scanned, options } = table;
  const { numbers, labels } = plan.own;
  const keys = plan.names.map(keyOf);
  for (const place of numbers.values()) clearMarkers(scanned.numbers.get(place) ?? [], options);
  return {
    nameOf(name) {
      if (name.includes('@')) return plan.names[numbers.get(name) ?? -1];
      const key = keyOf(name);
      const mapped = Object.values(plan.mapping).find((place) => keys[place] === key);
      return plan.names[numbers.get(name) ?? labels.get(name) ?? mapped ?? keys.indexOf(key)];
    },
    numbers: (name) => scanned.numbers.get(numbers.get(name) ?? -1),
    labels: (name) => labelsAt(table, labels.get(name)),
    texts(name) {
      const column = scanned.texts.get(labels.get(name) ?? -1);
      return (
        column &&
        mapLabels({ codes: column.codes, names: column.cells.texts }, (text) =>
          meansNoLabel(text.trim()) ? undefined : text.trim(),
        )
      );
    },
    dates(...names) {
      const places = names.flatMap((name) => labels.get(name ?? '') ?? []);
      const found = labels.has(names[0]) ? timesAt(table, places) : undefined;
      return found?.times === 'dates' ? found.values : undefined;
    },
  };
}

function addExtras(data: Unfinished, { extras, options }: Table): void {
  for (const [key, { name, unit, values }] of extras) {
    data.warnings.push(...clearMissing(name, values, options));
    (data.extra ??= {})[key] = values;
    data.origins[key] = { source: name, unit };
  }
}

export function assemble(table: Table): Observations {
  const { plan, scanned, options } = table;
  const { names, mapping, dialect, clocks } = plan;
  const data: Unfinished = {
    ...emptyObservations(plan.format),
    count: scanned.count,
    status: new Uint8Array(scanned.count),
    cycle: 'time',
    origins: {},
    warnings: scanned.warnings,
  };
  const errors = scanned.numbers.get(mapping.sigmaO ?? -1);
  const hugeErrors = hugeErrorRows(errors, options, isVarianceName(names[mapping.sigmaO ?? -1] ?? ''));
  const rowUnits = unitsAt(table, plan.unit);
  addNumbers(data, table, rowUnits);
  addLabels(data, table);
  if (clocks.length > 0) {
    const { values, times, sources, warning } = timesAt(table, clocks);
    [data.numbers.time, data.times] = [values, times];
    data.origins.time = { source: formatList(sources) };
    if (warning) data.warnings.push(warning);
  }
  if (rowUnits) setRowUnits(data, rowUnits, `by ${names[plan.unit ?? -1]}`);
  if (plan.wide) setWideLabels(data, plan.wide);
  dialect?.apply(data, ownColumns(table));
  if (!dialect && plan.instrument.length === 1 && !options.columns?.instrument)
    dropDevices(data, names[plan.instrument[0]]);
  for (const place of plan.parting)
    data.warnings.push(...pooledColumnWarnings(names[place], labelsAt(table, place), data));
  setSoundings(data);
  const unstated = (role: PositionRole) =>
    !unitAt(names, scanned, mapping[role]) && !impliedUnitOf(names[mapping[role] ?? -1] ?? '');
  data.warnings.push(...doubtsOfPositions(data, unstated));
  for (const place of plan.useFlags)
    data.warnings.push(...useFlagWarnings(names[place], labelsAt(table, place)));
  applyQc(data, options, dialect?.settlesQc);
  data.usedRule ??= 'Every row that has its values.';
  markUnusable(data, hugeErrors, neededColumn(data.numbers, options, 'omb' in data.origins));
  const rank = (key: string) =>
    ORIGIN_ORDER.includes(key) ? ORIGIN_ORDER.indexOf(key) : ORIGIN_ORDER.length;
  data.origins = Object.fromEntries(Object.entries(data.origins).sort(([a], [b]) => rank(a) - rank(b)));
  addExtras(data, table);
  return data;
}
