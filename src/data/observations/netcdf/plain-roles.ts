/** Which variables of an ordinary NetCDF file are its table, and which role each plays. */
import { DataError } from '../../data-file';
import { textAttribute, type Dataset, type Variable } from '../../netcdf';
import { parseTimeUnits } from '../../netcdf/time';
import { quoteList } from '../../suggest';
import { ABSOLUTE_ROLES, conversion, DIFFERENCE_ROLES } from '../../units';
import { NUMBER_ROLES, ROLES, type Role } from '../observations';
import { keyOf, keysOf } from '../table/names';
import { isText } from './column-reader';
import { unitOf } from './named-values';
import { allVariables, axesOf } from './named-variable';
import { raggedLink } from './ragged';
import { isRoms, ROMS_NAMES } from './roms';

export type Columns = Partial<Record<Role, string>>;

export interface PlainTable {
  /** A variable with a value for each row. */
  like: Variable;
  /** Those that give each row a value. */
  variables: Variable[];
}

const VALUE_ROLES: readonly Role[] = [...ABSOLUTE_ROLES, ...DIFFERENCE_ROLES];
const LEADING_ROLES = ['omb', 'observation', 'background'] as const;

const keyOfVariable = ({ name }: Variable) => keyOf(name.slice(name.lastIndexOf('/') + 1));
/** CF's own examples call their dimension "obs", and its coordinate only counts the rows. */
const isCoordinate = ({ name, dimensions }: Variable) =>
  dimensions.includes(name.slice(name.lastIndexOf('/') + 1));
const holdsValues = (variable: Variable) =>
  !isText(variable) && variable.shape.length > 0 && !isCoordinate(variable);

/**
 * The table that the named departure or observation is a column of, or else one that is known by its name, or else
 * the widest. Only a named variable may have several dimensions, so that a grid never becomes a table unasked.
 */
export function findTable(dataset: Dataset, named: Columns = {}): PlainTable | undefined {
  const all = allVariables(dataset)
    .flatMap((name) => dataset.variable(name) ?? [])
    .filter(({ type }) => type !== 'other');
  const columns = all.filter((variable) => holdsValues(variable) && axesOf(variable).length <= 1);
  const widths = new Map<string | undefined, number>();
  const axisOf = (variable: Variable) => axesOf(variable).at(0)?.name;
  for (const axis of columns.map(axisOf)) widths.set(axis, (widths.get(axis) ?? 0) + 1);
  const widthOf = (variable: Variable) => widths.get(axisOf(variable)) ?? 0;
  columns.sort((a, b) => widthOf(b) - widthOf(a));
  const like = [
    ...LEADING_ROLES.map((role) => all.find(({ name }) => name === named[role]?.replace(/^\//, ''))),
    ...LEADING_ROLES.map((role) =>
      columns.find((variable) => keysOf(role).includes(keyOfVariable(variable))),
    ),
    columns.at(0),
  ].find(Boolean);
  if (!like) return undefined;
  const axes = axesOf(like).map(({ name }) => name);
  const fits = (variable: Variable) =>
    axesOf(variable).every(({ name }) => axes.includes(name)) ||
    raggedLink(all, variable, like) !== undefined;
  return { like, variables: all.filter(fits) };
}

/** A variable of several dimensions that is named like the departure or the observation. */
export function findWideColumn(dataset: Dataset): { role: Role; variable: Variable } | undefined {
  const wide = allVariables(dataset)
    .flatMap((name) => dataset.variable(name) ?? [])
    .filter((variable) => holdsValues(variable) && axesOf(variable).length > 1);
  return (['omb', 'observation'] as const)
    .flatMap((role) =>
      wide
        .filter((each) => keysOf(role).includes(keyOfVariable(each)))
        .map((variable) => ({ role, variable })),
    )
    .at(0);
}

const says = (attribute: string, pattern: RegExp) => (variable: Variable) =>
  pattern.test(textAttribute(variable, attribute) ?? '');

/** Chapters 4 and 9 of CF, the most telling sign first. */
const SIGNS: Partial<Record<Role, ((variable: Variable) => boolean)[]>> = {
  latitude: [says('standard_name', /^latitude$/), says('units', /^degrees?_?(north|N)$/)],
  longitude: [says('standard_name', /^longitude$/), says('units', /^degrees?_?(east|E)$/)],
  time: [
    says('standard_name', /^time$/),
    says('axis', /^T$/),
    (variable) => !variable.attributes.standard_name && parseTimeUnits(unitOf(variable) ?? '') !== undefined,
  ],
  x: [says('standard_name', /^projection_x_coordinate$/)],
  y: [says('standard_name', /^projection_y_coordinate$/)],
  level: [
    says('axis', /^Z$/),
    says('positive', /^(up|down)$/i),
    says('standard_name', /^(depth|height|altitude|air_pressure|sea_water_pressure|model_level_number)$/),
  ],
  station: [says('cf_role', /^timeseries_id$/), says('standard_name', /^platform_(id|name)$/)],
  profile: [says('cf_role', /^profile_id$/)],
};

function canPlay(role: Role, variable: Variable, like: Variable): boolean {
  if (VALUE_ROLES.includes(role)) {
    const assigned = role === 'sigmaO' || role === 'sigmaB';
    return assigned
      ? !isText(variable)
      : holdsValues(variable) && axesOf(variable).length === axesOf(like).length;
  }
  if (role === 'x' || role === 'y')
    return !isText(variable) && conversion(unitOf(variable) ?? 'km', 'km') !== undefined;
  return role === 'time' || !isText(variable) || !(NUMBER_ROLES as readonly Role[]).includes(role);
}

export const givesDepartures = ({ omb, observation, background }: Columns) =>
  Boolean(omb ?? (observation && background));

/** By `columns` first, then by the format's own names, by the names of a text table, and by CF's attributes. */
export function mapVariables(
  dataset: Dataset,
  { like, variables }: PlainTable,
  named: Columns = {},
): Columns {
  const mapped: Columns = Object.fromEntries(Object.entries(named).filter(([, name]) => name));
  const own = isRoms(dataset) ? ROMS_NAMES : {};
  const quantity = textAttribute(like, 'standard_name');
  const rules: ((role: Role) => ((variable: Variable) => boolean)[])[] = [
    (role) => [({ name }) => name === own[role]],
    (role) => keysOf(role).map((key) => (variable) => keyOfVariable(variable) === key),
    // A second model's pressure is no level.
    (role) =>
      (SIGNS[role] ?? []).map(
        (sign) => (variable) =>
          sign(variable) && !(quantity && textAttribute(variable, 'standard_name') === quantity),
      ),
  ];
  for (const rule of rules) {
    for (const role of ROLES.filter((each) => !mapped[each])) {
      const free = variables.filter(
        (each) => !Object.values(mapped).includes(each.name) && canPlay(role, each, like),
      );
      const found =
        rule(role)
          .map((test) => free.filter(test))
          .find(({ length }) => length > 0) ?? [];
      if (found.length === 1) mapped[role] = found[0].name;
      else if (found.length > 1 && rule !== rules.at(-1)) {
        const cause = `${quoteList(
          found.map(({ name }) => name),
          'and',
        )} could each be the ${role}.`;
        throw new DataError(dataset.file.name, cause, `Name one as "${role}" in "columns".`);
      }
    }
  }
  // A model's variable that the user chose outranks the departures that the file brings.
  if (mapped.observation && named.background && !named.omb) delete mapped.omb;
  const observed = mapped.observation ?? (mapped.omb && mapped.background);
  if (observed && named.analysis && !named.oma) delete mapped.oma;
  if (!observed && !named.analysis) delete mapped.analysis;
  return mapped;
}
