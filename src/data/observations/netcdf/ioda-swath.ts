/** An IODA file of one variable along locations and channels, as a swath. Each slab is read as a small file would be. */
import { requireRoom, SWATH_SIZES } from '../../limits';
import { sizeOf, textAttribute, type Dataset, type Variable } from '../../netcdf';
import { ledBy } from '../../netcdf/leading';
import { fitsWindows, windowOf } from '../../netcdf/window';
import { ABSOLUTE_ROLES, DIFFERENCE_ROLES } from '../../units';
import type { Label, Observations, ReadOptions } from '../observations';
import { mapColumns, rowsOfSlab, type Swath } from '../swath';
import { applyChoices } from './choices';
import { ColumnReader, isText } from './column-reader';
import { LOCATIONS, spellings } from './ioda-layout';
import { analysisTimeOf, isKnown, readLocations } from './ioda-locations';
import { hasEarlyFlags, Observed } from './ioda-observed';
import { IODA, merge, readVariable, simulated, type Simulated } from './ioda-variable';
import { hasLayers, locationLevels, withinLocation } from './ioda-vertical';
import { findNamed } from './named-variable';
import { indices, joinVariables, type VariableRows } from './variable-rows';

/** The roles that a user may name in a swath. Any other would change what its locations share. */
const OF_VALUES: string[] = [...ABSOLUTE_ROLES, ...DIFFERENCE_ROLES, 'qc'];

/** The channels, as if the file had one location. */
const ofOneLocation = (reader: ColumnReader, { observed, like }: Simulated) =>
  withinLocation(reader, observed.name, { ...like, shape: [1, like.shape[1]] });

/** Those of `data.extra` that have a number for each location. */
function sharedExtras(dataset: Dataset, { extra = {} }: ReadOptions, like: Variable): Map<string, Variable> {
  const isShared = (variable: Variable) =>
    !isText(variable) && variable.shape.length === 1 && variable.dimensions[0] === like.dimensions[0];
  return new Map(
    Object.entries(extra).flatMap(([key, name]) => {
      const variable = dataset.variable(name);
      return variable && isShared(variable) ? [[key, variable] as const] : [];
    }),
  );
}

/** The variables that each slab reads besides its own values. */
function furtherVariables(
  dataset: Dataset,
  options: ReadOptions,
  { observed, pattern }: Simulated,
): Variable[] {
  const named = (['columns', 'extra'] as const).flatMap((section) =>
    Object.entries(options[section] ?? {}).flatMap(([key, name]) =>
      name ? findNamed(dataset, [pattern], name, `${section}.${key}`) : [],
    ),
  );
  return [...named, observed.in('ObsType')].flatMap((each) => each ?? []);
}

function readShared(reader: ColumnReader, variable: Simulated, extras: Map<string, Variable>): Observations {
  const { name, unit } = variable.observed;
  const [locations] = variable.like.shape;
  const places = merge(readLocations(reader, locations), locationLevels(reader, locations, [name]));
  const { labels, origins } = ofOneLocation(reader, variable);
  const type = reader.labels(spellings('ObsType', name), locations);
  const rows = merge(places, {
    numbers: {},
    labels: { variable: labels.variable, profile: indices(locations), type },
    extra: Object.fromEntries([...extras].map(([key, each]) => [key, reader.measured(each, locations)])),
    origins: {
      profile: { source: 'the location' },
      ...Object.fromEntries(
        [...extras].map(([key, each]) => [key, { source: each.name, unit: textAttribute(each, 'units') }]),
      ),
    },
    unit,
  });
  const numbers = { ...rows.numbers, omb: new Float64Array(locations) };
  const joined = joinVariables(
    IODA,
    [{ ...rows, numbers, status: new Uint8Array(locations) }],
    reader.warnings,
  );
  const stated = Object.entries(origins ?? {}).flatMap(([role, origin]) =>
    origin ? [[role, origin] as const] : [],
  );
  return {
    ...joined,
    origins: { ...joined.origins, ...Object.fromEntries(stated) },
    analysisTime: analysisTimeOf(reader.dataset, numbers.time),
  };
}

/** By the file and the variable, since every piece asks. */
const earlyFlags = new Map<string, boolean>();

function hasEarlyFlagsAnywhere(reader: ColumnReader, name: string): boolean {
  const { path, stamp } = reader.dataset.file;
  const key = JSON.stringify([path, stamp, name]);
  const known = earlyFlags.get(key);
  if (known !== undefined) return known;
  const flags = reader.require(name);
  const [locations, width] = flags.shape;
  const step = Math.ceil(SWATH_SIZES.piece / width);
  let found = false;
  for (let first = 0; first < locations && !found; first += step)
    found = hasEarlyFlags(
      flags.read({ start: [first, 0], count: [Math.min(step, locations - first), width] }),
    );
  earlyFlags.set(key, found);
  return found;
}

/** A role that the first row lacks is shown by a later one's label. */
function firstOf(rows: VariableRows): VariableRows {
  const first = (column: ArrayLike<Label>): ArrayLike<Label> => [Array.from(column).find(isKnown) ?? ''];
  return {
    ...rows,
    status: rows.status.subarray(0, 1),
    numbers: mapColumns(rows.numbers, (column) => column.slice(0, 1)),
    extra: mapColumns(rows.extra ?? {}, (column) => column.slice(0, 1)),
    labels: mapColumns(rows.labels, first),
  };
}

export function swathOf(stored: Dataset, options: ReadOptions): Swath | undefined {
  const dataset = ledBy(stored, LOCATIONS);
  const reader = () => new ColumnReader(dataset, options);
  const all = simulated(reader());
  if (all.length !== 1 || Object.keys(options.columns ?? {}).some((role) => !OF_VALUES.includes(role)))
    return;
  const [variable] = all;
  const { like, observed } = variable;
  const [locations, width] = like.shape;
  const types = sizeOf(observed.in('ObsType')?.shape ?? [locations]);
  if (like.shape.length !== 2 || width < 2 || hasLayers(like) || types !== locations) return undefined;
  if (!furtherVariables(dataset, options, variable).every((each) => fitsWindows(each, like)))
    return undefined;
  const extras = sharedExtras(dataset, options, like);
  const extra = Object.fromEntries(Object.entries(options.extra ?? {}).filter(([key]) => !extras.has(key)));
  let shared: Observations | undefined;
  const swath: Swath = {
    locations,
    channels: Array.from(ofOneLocation(reader(), variable).labels.channel ?? []),
    chunk: like.chunk,
    shared: () => (shared ??= readShared(reader(), variable, extras)),
    read(window, series) {
      requireRoom(
        window.count * window.columns.length,
        dataset.file.name,
        'Keep fewer channels with "filter.channel"',
      );
      series?.spare.reclaim();
      const cut = new ColumnReader(
        windowOf(dataset, like, window, series),
        { ...options, extra },
        series?.spare.take,
      );
      const own = {
        ...variable,
        observed: new Observed(cut, observed.groups, observed.name, (name) =>
          hasEarlyFlagsAnywhere(reader(), name),
        ),
        like: cut.require(like.name),
      };
      const [rows] = applyChoices(cut, [readVariable(own, { numbers: {}, labels: {} })]);
      return {
        values: joinVariables(IODA, [{ ...rows, labels: {} }], cut.warnings),
        rows: () => rowsOfSlab(swath, window, joinVariables(IODA, [rows], cut.warnings)),
        firstRow: () =>
          rowsOfSlab(
            swath,
            { first: window.first, count: 1, columns: [window.columns[0]] },
            joinVariables(IODA, [firstOf(rows)], []),
          ),
      };
    },
  };
  return swath;
}
