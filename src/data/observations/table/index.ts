/** Delimited and column-aligned text, and the text that ODB's `odc sql` prints. */
import { isUtf8 } from 'node:buffer';
import type { DataFile } from '../../data-file';
import { caution } from '../../warning';
import { missingTest } from '../missing';
import {
  emptyObservations,
  LABEL_ROLES,
  NUMBER_ROLES,
  type Description,
  type NumberRole,
  type Observations,
  type ReadOptions,
} from '../observations';
import type { ReadContext, Reader } from '../reader';
import { toLabels } from './labels';
import type { TableLayout } from './layout';
import { keyOf, ROLE_KEYS, unitOf } from './names';
import { applyOdb, isOdb, odbColumns } from './odb';
import {
  columnsNamed,
  findColumn,
  guessRoles,
  mapRoles,
  namesOf,
  requireDepartures,
  type Mapping,
} from './roles';
import { readLayout, scanTable, type ScannedColumns } from './scan';
import { applyQc, clearMissing, hugeErrorRows, markUnusable, withDepartures } from './status';
import { timeColumns, TimeReader } from './times';

export { readNumericColumns } from './series';

const MEASURED_ROLES = NUMBER_ROLES.filter((role) => role !== 'time');

const formatOf = (names: string[]) => (isOdb(names) ? 'ODB text' : 'Text table');

function layoutOf(file: DataFile, options: ReadOptions): Promise<TableLayout | undefined> {
  const chosen = Object.values(options.columns ?? {}).flatMap((name) => (name ? keyOf(name) : []));
  return readLayout(file, options, [...ROLE_KEYS, ...chosen]);
}

function addNumbers(
  data: Observations,
  scanned: ScannedColumns,
  { names }: TableLayout,
  mapping: Mapping,
  options: ReadOptions,
) {
  const numbers: Partial<Record<NumberRole, Float64Array>> = {};
  for (const role of MEASURED_ROLES) {
    const column = mapping[role] ?? -1;
    const values = scanned.numbers.get(column);
    if (!values) continue;
    if (role === 'latitude') {
      const isMissing = missingTest(options.missing);
      data.impossibleLatitude = values.find((value) => Math.abs(value) > 90 && !isMissing(value));
    }
    data.warnings.push(...clearMissing(names[column], values, options, role));
    numbers[role] = values;
  }
  data.numbers = withDepartures(numbers);
  const unit = (column = -1) =>
    unitOf(names[column] ?? '') ?? (scanned.units[column]?.replace(/^[[(]|[\])]$|^[-1]$/g, '') || undefined);
  data.unit = unit(mapping.omb) ?? unit(mapping.observation);
  if (mapping.level === undefined) return;
  const label = names[mapping.level].replace(/\s*[([].*/, '');
  const downward = /^p$|pres|plev|depth|hpa/i.test(label) || /pa$|bar$/i.test(unit(mapping.level) ?? '');
  data.level = { label, unit: unit(mapping.level), downward };
}

function addLabels(
  data: Observations,
  scanned: ScannedColumns,
  mapping: Mapping,
  options: ReadOptions,
): void {
  for (const role of LABEL_ROLES) {
    const column = scanned.texts.get(mapping[role] ?? -1);
    if (!column) continue;
    data.labels[role] = toLabels(column, options);
    if (isUtf8(column.cells.bytes)) continue;
    data.warnings.push(
      caution(
        'guessed-encoding',
        `The column "${column.name}" is not in UTF-8, and is read as Windows-1252. If its letters look wrong, set "encoding" in "data".`,
        column.name,
      ),
    );
  }
}

async function read(file: DataFile, options: ReadOptions, { progress }: ReadContext): Promise<Observations> {
  const layout = await layoutOf(file, options);
  if (!layout)
    return { ...emptyObservations(formatOf([])), warnings: [caution('empty-file', 'The file is empty.')] };
  const { names } = layout;
  const mapping = mapRoles(names, options, (name, field) => findColumn(file, layout, name, field));
  if (!options.observedOnly) requireDepartures(file, layout, mapping);
  const odb = isOdb(names);
  const extras = odb ? odbColumns(names) : [];
  const clocks = timeColumns(layout, mapping.time, options);
  const wanted = {
    numbers: [...MEASURED_ROLES.flatMap((role) => mapping[role] ?? []), ...extras.filter((i) => i >= 0)],
    texts: [...LABEL_ROLES.flatMap((role) => mapping[role] ?? []), ...clocks],
  };
  const scanned = await scanTable(file, layout, wanted, options, progress);
  const data: Observations = {
    ...emptyObservations(formatOf(names)),
    count: scanned.count,
    status: new Uint8Array(scanned.count),
    cycle: odb ? 'file' : 'time',
    typeIsQuantity: odb || undefined,
    // ODB numbers its reports afresh in each database.
    localProfiles: odb && keyOf(names[mapping.profile ?? -1] ?? '') === 'seqno',
    warnings: scanned.warnings,
  };
  const hugeErrors = hugeErrorRows(scanned.numbers.get(mapping.sigmaO ?? -1), options);
  addNumbers(data, scanned, layout, mapping, options);
  addLabels(data, scanned, mapping, options);
  if (clocks.length > 0) {
    const columns = clocks.flatMap((column) => scanned.texts.get(column) ?? []);
    ({ values: data.numbers.time, times: data.times } = new TimeReader(file, options).read(columns, odb));
  }
  if (odb) {
    const columns = extras.map((column) => scanned.numbers.get(column));
    for (const values of columns) if (values) clearMissing('', values, options);
    applyOdb(data, columns);
  }
  applyQc(data, options);
  markUnusable(data, hugeErrors, options.observedOnly ? data.numbers.observation : undefined);
  return data;
}

async function describe(file: DataFile, options: ReadOptions): Promise<Description> {
  const layout = await layoutOf(file, options);
  if (!layout) return { format: formatOf([]), columns: [], mapped: {}, guessed: {} };
  // A name that is half typed must not stop its own completion.
  const mapping = mapRoles(layout.names, options, (name) => columnsNamed(layout.names, name).at(0));
  return {
    format: formatOf(layout.names),
    columns: layout.names.filter(Boolean),
    mapped: namesOf(layout, mapping),
    guessed: namesOf(layout, guessRoles(layout, mapping)),
  };
}

export default { read, describe } satisfies Reader;
