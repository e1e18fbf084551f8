/** Decides from a table's header what each column is for. */
import type { DataFile } from '../../data-file';
import { NoDepartures } from '../no-departures';
import { LABEL_ROLES, NUMBER_ROLES, type ReadOptions, type Role } from '../observations';
import { dialectOf } from './dialects';
import type { Dialect } from './dialects/dialect';
import { guessRoles, type Guesses } from './guesses';
import { isNumeric, type TableLayout } from './layout';
import { lineTypesOf, noPairsError } from './met-stat';
import { keyOf } from './names';
import { listed, quoted } from './quoting';
import type { Rival } from './rivals';
import { hasDepartures, mapRoles, namesOf, ownColumn, type Find, type Mapping } from './roles';
import type { WantedColumns } from './scan';
import { isUseFlag, tellsUse } from './status';
import { timeColumns } from './times';
import { findUnitColumns, type ByRole } from './unit-columns';
import { mayPartRows } from './unlike-rows';
import { findWide, type Wide } from './wide';

export const MEASURED_ROLES = NUMBER_ROLES.filter((role) => role !== 'time');
const UNIT_KEYS = [
  'units',
  'unit',
  'obsunits',
  'obsunit',
  'uom',
  'unitofmeasure',
  'unitsofmeasure',
  'unitofmeasurement',
];

/** Columns are given by their place in the header. */
export interface Plan {
  format: string;
  /** The header's, except that a family of a wide table stands at its first column, as in omb_ch*. */
  names: string[];
  mapping: Mapping;
  rivals: Rival[];
  dialect?: Dialect;
  wide?: Wide;
  /** Those that make the time. */
  clocks: number[];
  /** Those that make the instrument's name: a sensor, and its satellite. */
  instrument: number[];
  /** The one that gives each row its unit, and those that give it to one role. */
  unit?: number;
  roleUnits: ByRole<number>;
  /** Those without a role whose names say that they may part unlike rows. */
  parting: number[];
  /** Those whose names say that they tell which rows were used, where no dialect says how. */
  useFlags: number[];
  /** The dialect's own columns, by its names for them. */
  own: { numbers: Map<string, number>; labels: Map<string, number> };
}

function wideOf(names: string[], mapping: Mapping, { columns = {} }: ReadOptions): Wide | undefined {
  if (hasDepartures(mapping) || columns.observation || columns.background) return undefined;
  const wide = findWide(names);
  const across = wide?.across === 'level' || wide?.across === 'hPa' ? 'level' : 'channel';
  // Beside a column of channels, omb_1 and omb_2 count something else, such as outer loops.
  if (across in mapping) return undefined;
  for (const role of wide?.families.keys() ?? [])
    if (columns[role] !== undefined) wide?.families.delete(role);
  return wide;
}

export function planOf(layout: TableLayout, options: ReadOptions, find: Find): Plan {
  const names = [...layout.names];
  const keys = names.map(keyOf);
  const dialect = dialectOf(names);
  const { mapping, rivals } = mapRoles(names, options, find, dialect);
  const wide = dialect ? undefined : wideOf(names, mapping, options);
  for (const [role, { pattern, columns }] of wide?.families ?? []) {
    const first = columns.find((column) => column !== undefined) ?? 0;
    [mapping[role], names[first]] = [first, pattern];
  }
  const unmapped = (wanted: string[]) =>
    wanted.map((key) => keys.indexOf(key)).filter((i) => i >= 0 && !Object.values(mapping).includes(i));
  // Layers may have names, and are then no levels.
  const layer = dialect || wide || 'level' in mapping ? undefined : unmapped(['layer']).at(0);
  const numbered = (column: number) => layout.sample.every((row) => isNumeric(row[column] ?? ''));
  if (layer !== undefined && numbered(layer)) mapping.level = layer;
  const clocks = timeColumns(layout, mapping.time, options, dialect?.hhmmss);
  const instrument = [
    ...(mapping.instrument === undefined ? [] : [mapping.instrument]),
    ...rivals.filter(({ role }) => role === 'instrument').map(({ column }) => column),
  ];
  // Alone, a platform may be a ship or a float.
  if (options.columns?.instrument === undefined && (instrument.length > 0 || 'channel' in mapping || wide))
    instrument.push(...unmapped(['platform', 'sat', 'satname', 'satellitename']));
  const own = (wanted: string[] = []) =>
    new Map(
      wanted.flatMap((name) => {
        const column = dialect && ownColumn(layout.names, dialect, name, find);
        return column === undefined ? [] : [[name, column]];
      }),
    );
  const timeRivals = rivals.filter(({ role, column }) => role === 'time' && !clocks.includes(column));
  const roleUnits = dialect || wide ? {} : findUnitColumns(names, mapping);
  const flags = !dialect ? keys.filter(isUseFlag) : dialect.lacksStatus?.(keys) ? keys.filter(tellsUse) : [];
  const extras = Object.values(options.extra ?? {}).map(keyOf);
  const parting = dialect ? [] : keys.filter((key) => mayPartRows(key) && !extras.includes(key));
  return {
    format: dialect?.format ?? (wide ? 'Wide table' : 'Text table'),
    names,
    mapping,
    rivals: [
      ...rivals.filter(({ role }) => role !== 'instrument' && role !== 'time' && !wide?.families.has(role)),
      ...(clocks.length === 1 ? timeRivals.map((rival) => ({ ...rival, chosen: clocks[0] })) : []),
    ],
    dialect,
    wide,
    clocks,
    instrument,
    unit:
      unmapped(dialect ? UNIT_KEYS.slice(0, 2) : UNIT_KEYS).at(0) ?? roleUnits.observation ?? roleUnits.omb,
    roleUnits,
    parting: unmapped(parting).filter((column) => !instrument.includes(column)),
    useFlags: options.goodQc ? [] : unmapped(flags),
    own: { numbers: own(dialect?.numbers), labels: own(dialect?.labels) },
  };
}

const isMeasured = (role: Role) => MEASURED_ROLES.some((each) => each === role);

export function wantedColumns(plan: Plan, extras: number[]): WantedColumns {
  const { mapping, rivals, wide, own } = plan;
  const columnsOf = (role: Role) => wide?.families.get(role)?.columns ?? mapping[role];
  const given = (columns: (number | undefined)[]) => columns.filter((column) => column !== undefined);
  const rivalling = (measured: boolean) =>
    rivals.filter(({ role }) => isMeasured(role) === measured).map(({ column }) => column);
  return {
    numbers: given([...MEASURED_ROLES.flatMap(columnsOf), ...own.numbers.values(), ...extras]),
    rough: rivalling(true),
    texts: given([
      ...LABEL_ROLES.flatMap(columnsOf),
      ...[plan.clocks, plan.instrument, plan.useFlags, plan.parting, plan.unit, rivalling(false)].flat(),
      ...Object.values(plan.roleUnits),
      ...own.labels.values(),
    ]),
  };
}

export function guessesOf(layout: TableLayout, { mapping, dialect, wide, clocks }: Plan): Guesses {
  // A program's own columns are all known.
  if (dialect) return {};
  const taken: (number | Role)[] = clocks.length > 0 ? [...clocks, 'time'] : [];
  if (wide) taken.push('omb', 'oma', 'observation', 'background', 'analysis', 'channel', 'profile');
  return guessRoles(layout, mapping, taken);
}

export function requireDepartures(file: DataFile, layout: TableLayout, plan: Plan): void {
  if (hasDepartures(plan.mapping)) return;
  const lineTypes = lineTypesOf(layout);
  if (lineTypes.length > 0 && !('observation' in plan.mapping)) throw noPairsError(file, lineTypes);
  const guessed = Object.entries(guessesOf(layout, plan)).map(
    ([role, { column }]) => [role, column] as const,
  );
  const {
    omb,
    observation = 'NAME',
    background = 'NAME',
  } = namesOf(layout.names, { ...plan.mapping, ...Object.fromEntries(guessed) });
  const example = Object.entries(omb === undefined ? { observation, background } : { omb })
    .map(([role, name]) => `"${role}": ${quoted(name)}`)
    .join(', ');
  throw new NoDepartures(
    `${file.name}:${layout.headerLine}`,
    `No column is known to hold O−B, nor both the observation and the background. The columns are ${listed(layout.names.filter(Boolean))}.`,
    `Name them in "data", as in "columns": { ${example} }.`,
  );
}
