/** Delimited and column-aligned text, in general and as some programs write it. */
import type { DataFile } from '../../data-file';
import { caution } from '../../warning';
import { emptyObservations, type Description, type Observations, type ReadOptions } from '../observations';
import type { ReadContext, Reader } from '../reader';
import { assemble, unitAt, type Table } from './assemble';
import { DIALECT_KEYS } from './dialects';
import type { TableLayout } from './layout';
import { noPairsError, withMatchedPairs } from './met-stat';
import { keyOf, ROLE_KEYS } from './names';
import { guessesOf, planOf, requireDepartures, wantedColumns } from './plan';
import { rivalWarnings } from './rivals';
import { columnsNamed, findColumn, namesOf } from './roles';
import { readLayout, scanTable } from './scan';
import { unpivot } from './wide';

export { readNumericColumns } from './series';

const PLAIN = 'Text table';

async function layoutOf(file: DataFile, options: ReadOptions): Promise<TableLayout | undefined> {
  const chosen = Object.values(options.columns ?? {}).flatMap((name) => (name ? keyOf(name) : []));
  const layout = await readLayout(file, options, [...ROLE_KEYS, ...DIALECT_KEYS, ...chosen]);
  return layout && withMatchedPairs(file, layout);
}

async function read(file: DataFile, options: ReadOptions, { progress }: ReadContext): Promise<Observations> {
  const layout = await layoutOf(file, options);
  if (!layout)
    return { ...emptyObservations(PLAIN), warnings: [caution('empty-file', 'The file is empty.')] };
  const place = `${file.name}:${layout.headerLine}`;
  const find = (name: string, field: string) => findColumn(file, layout, name, field);
  const plan = planOf(layout, options, find);
  if (!options.observedOnly && !options.placesOnly) requireDepartures(file, layout, plan);
  const extraColumns = new Map(
    Object.entries(options.extra ?? {}).map(([key, name]) => [key, find(name, `extra.${key}`)]),
  );
  const lines = await scanTable(
    file,
    layout,
    wantedColumns(plan, [...extraColumns.values()]),
    options,
    progress,
  );
  if (lines.count === 0 && lines.otherLines.length > 0) throw noPairsError(file, lines.otherLines);
  lines.warnings.push(...rivalWarnings(plan.rivals, lines, layout.names));
  const scanned = plan.wide ? unpivot(lines, layout.names, plan.wide, place) : lines;
  const extras: Table['extras'] = new Map();
  for (const [key, column] of extraColumns) {
    // A copy, since a role may change the same column; and in a wide table, the line's value for each channel.
    const values = new Float64Array(scanned.count);
    for (let at = 0; at < values.length; at += lines.count) values.set(lines.numbers.get(column) ?? [], at);
    extras.set(key, { name: layout.names[column], unit: unitAt(layout.names, lines, column), values });
  }
  return assemble({ file, place, plan, scanned, extras, options });
}

async function describe(file: DataFile, options: ReadOptions): Promise<Description> {
  const layout = await layoutOf(file, options);
  if (!layout) return { format: PLAIN, columns: [], mapped: {}, guessed: {} };
  // A name that is half typed must not stop its own completion.
  const plan = planOf(layout, options, (name) => columnsNamed(layout.names, name).at(0));
  const guesses = Object.entries(guessesOf(layout, plan));
  return {
    format: plan.format,
    columns: layout.names.filter(Boolean),
    mapped: namesOf(plan.names, plan.mapping),
    guessed: Object.fromEntries(guesses.map(([role, { column }]) => [role, layout.names[column]])),
    reasons: Object.fromEntries(guesses.map(([role, { reason }]) => [role, reason])),
  };
}

export default { read, describe } satisfies Reader;
