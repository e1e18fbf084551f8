/** Any other NetCDF file: the variables along one dimension are a table. */
import { formatCount } from '../../../numerics/wording';
import { DataError } from '../../data-file';
import { sizeOf, type Dataset } from '../../netcdf';
import { quoteList } from '../../suggest';
import { caution } from '../../warning';
import { NoDepartures } from '../no-departures';
import { emptyObservations, type Description, type Observations, type ReadOptions } from '../observations';
import { countDiffering, negated } from './agreement';
import { applyChoices, type OpenRows } from './choices';
import { ColumnReader } from './column-reader';
import { allVariables, axesOf, describeShape, findNamed } from './named-variable';
import {
  findTable,
  findWideColumn,
  givesDepartures,
  mapVariables,
  type Columns,
  type PlainTable,
} from './plain-roles';
import { raggedLink, raggedPlaces } from './ragged';
import { isRoms, ROMS, romsRules } from './roms';
import { joinVariables, type VariableRows } from './variable-rows';

const formatOf = (dataset: Dataset) => (isRoms(dataset) ? ROMS : 'NetCDF table');

/** @param sought What the other formats are known by. */
function noDepartures(dataset: Dataset, sought: string, mapped: Columns = {}): DataError {
  const wide = findWideColumn(dataset);
  if (wide && !mapped.observation && !mapped.omb) {
    const { role, variable } = wide;
    return new NoDepartures(
      dataset.file.name,
      `"${variable.name}" lies along ${describeShape(variable)}, and a variable of several dimensions is read as observations only if it is named.`,
      `Add "columns": { "${role}": ${JSON.stringify(variable.name)} } to "data". A gridded field is for an experiment of the kind "field".`,
    );
  }
  const { observation = 'NAME', background = 'NAME' } = mapped;
  const names = allVariables(dataset);
  return new NoDepartures(
    dataset.file.name,
    `No variable is known to hold O−B, nor both the observation and the background, and the file has none of: ${sought}. ` +
      (names.length > 0 ? `Its variables are ${quoteList(names, 'and')}.` : 'It has no variables.'),
    `Name them in "data", as in "columns": { "observation": ${JSON.stringify(observation)}, "background": ${JSON.stringify(background)} }. ` +
      'A gridded field is for an experiment of the kind "field".',
  );
}

export function isPlainTable(dataset: Dataset): boolean {
  const table = findTable(dataset);
  try {
    return table !== undefined && givesDepartures(mapVariables(dataset, table));
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}

/** Where no name tells, a file with variables of several dimensions is taken for a grid, and refused. */
export function describePlain(dataset: Dataset, { columns }: ReadOptions, sought: string): Description {
  // A name that is half typed must not stop its own completion.
  const named = Object.fromEntries(
    Object.entries(columns ?? {}).filter(([, name]) => dataset.variable(name)),
  );
  const table = findTable(dataset, named);
  const mapped = table ? mapVariables(dataset, table, named) : {};
  const names = allVariables(dataset);
  const flat = names
    .flatMap((name) => dataset.variable(name) ?? [])
    .every((each) => each.type === 'char' || each.shape.length < 2);
  const open = table?.variables.filter(
    (each) => axesOf(each).length > 0 && !Object.values(mapped).includes(each.name),
  );
  const likely = mapped.omb ?? mapped.observation ?? mapped.background ?? (flat && (open?.length ?? 0) > 1);
  if (!likely) throw noDepartures(dataset, sought);
  return { format: formatOf(dataset), columns: names, mapped, guessed: {} };
}

function openRows(reader: ColumnReader, { like }: PlainTable): OpenRows {
  const { dataset } = reader;
  const count = sizeOf(like.shape);
  const all = allVariables(dataset).flatMap((name) => dataset.variable(name) ?? []);
  return {
    status: new Uint8Array(count),
    numbers: {},
    labels: {},
    like,
    verdicts: new Uint8Array(count),
    ranged: true,
    placesIn(variable) {
      const link = raggedLink(all, variable, like);
      return link && raggedPlaces(dataset.file, link, variable, like);
    },
    ...(isRoms(dataset) && romsRules(reader, count)),
  };
}

const PAIRS = [
  ['omb', 'background'],
  ['oma', 'analysis'],
] as const;

/** A stored departure may have a correction that the model values lack, so it is kept unless its sign is reversed. */
function checkDepartures(reader: ColumnReader, open: OpenRows, mapped: Columns, rows: VariableRows): void {
  const { observation } = mapped;
  for (const [departure, model] of PAIRS) {
    const [stored, values] = [rows.numbers[departure], rows.numbers.observation];
    if (!observation || !values || !stored || !mapped[departure] || !mapped[model]) continue;
    if (reader.options.columns?.[departure]) continue;
    const quiet = new ColumnReader(reader.dataset, { missing: reader.options.missing });
    const [other] = applyChoices(quiet, [{ ...open, unit: rows.unit }], {
      observation,
      background: mapped[model],
    });
    const [derived = stored, origin] = [other.numbers.omb, other.origins?.omb];
    const count = countDiffering(stored, derived, values, rows.status);
    if (count === 0) continue;
    const reversed = countDiffering(negated(stored), derived, values, rows.status) === 0;
    if (reversed) {
      rows.numbers[departure] = negated(stored);
      rows.origins = { ...rows.origins, [departure]: origin };
    }
    const text = reversed
      ? `${mapped[departure]} is ${origin?.source} with its sign reversed, so the latter was taken.`
      : `${mapped[departure]} differs from ${origin?.source} in ${formatCount(count, 'used row')}, and was taken. For the other, add "${model}": "${mapped[model]}" to "columns".`;
    reader.warnings.push(caution('departures-disagree', text, mapped[departure]));
  }
}

const RANGES = { latitude: [-90, 90], longitude: [-360, 720] };

/** Clears the places that are nowhere on the globe, and gives the first such latitude. */
function clearImpossible(
  reader: ColumnReader,
  { numbers }: VariableRows,
  mapped: Columns,
): number | undefined {
  const first = numbers.latitude?.find((latitude) => Math.abs(latitude) > 90);
  for (const role of ['latitude', 'longitude'] as const) {
    const [least, most] = RANGES[role];
    const count = numbers[role]?.filter((x) => x < least || x > most).length;
    if (!count) continue;
    numbers[role] = numbers[role]?.map((x) => (x < least || x > most ? NaN : x));
    const text = `"${mapped[role]}" has values that no ${role} can have, read as missing: ${count}.`;
    reader.warnings.push(caution('impossible-values', text, mapped[role]));
  }
  return first;
}

export function readPlain(dataset: Dataset, options: ReadOptions, sought: string): Observations {
  const reader = new ColumnReader(dataset, options);
  for (const [role, name] of Object.entries(options.columns ?? {}))
    if (name) findNamed(dataset, [undefined], name, `columns.${role}`);
  const table = findTable(dataset, options.columns);
  const mapped = table ? mapVariables(dataset, table, options.columns) : {};
  const placed = (mapped.latitude && mapped.longitude) ?? (mapped.x && mapped.y);
  const enough = options.placesOnly ? placed : options.observedOnly && mapped.observation;
  if (!table || !(givesDepartures(mapped) || enough)) throw noDepartures(dataset, sought, mapped);
  const [format, count] = [formatOf(dataset), sizeOf(table.like.shape)];
  if (count === 0) return emptyObservations(format);
  reader.limit(count);
  const open = openRows(reader, table);
  const [rows] = applyChoices(reader, [open], mapped);
  checkDepartures(reader, open, mapped, rows);
  const impossibleLatitude = clearImpossible(reader, rows, mapped);
  const roms = format === ROMS;
  return {
    ...joinVariables(format, [rows], reader.warnings),
    cycle: roms ? 'file' : 'time',
    typeIsQuantity: roms || undefined,
    localProfiles: false,
    impossibleLatitude,
  };
}
