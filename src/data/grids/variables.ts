/** Which of a NetCDF file's variables are fields, and which are their coordinates. */
import { DataError } from '../data-file';
import { sizeOf, textAttribute, type Dataset, type Variable } from '../netcdf';
import { suggest } from '../suggest';

export type Angle = 'longitude' | 'latitude';

const SIGNS = {
  longitude: {
    units: /^degrees?[_ ]?e(ast)?$/i,
    name: /^(nav_|x|t|u|v|g|geo|grid_)?lon(g|gitude|s)?(_\w+)?$/i,
  },
  latitude: { units: /^degrees?[_ ]?n(orth)?$/i, name: /^(nav_|x|t|u|v|g|geo|grid_)?lat(itude|s)?(_\w+)?$/i },
};

export const unitsOf = (variable: Variable) => textAttribute(variable, 'units') ?? '';

export const declaresAngle = (variable: Variable, angle: Angle) =>
  SIGNS[angle].units.test(unitsOf(variable)) || textAttribute(variable, 'standard_name') === angle;

export const isAngle = (variable: Variable, angle: Angle) =>
  declaresAngle(variable, angle) ||
  (SIGNS[angle].name.test(variable.name) && /^(deg|rad|$)/i.test(unitsOf(variable)));

/** The variables that an attribute such as `coordinates` names. */
export const namedIn = (variable: Variable, key: string) => textAttribute(variable, key)?.split(/\s+/) ?? [];

export const holdsNumbers = ({ type, shape }: Variable) =>
  !['char', 'string', 'other'].includes(type) && shape.length > 0;

/** Those of the root group and of the groups in it. */
export function numericVariables(dataset: Dataset): Variable[] {
  const inGroups = dataset
    .groups()
    .flatMap((group) => dataset.variables(group).map((name) => `${group}/${name}`));
  return [...dataset.variables(), ...inGroups]
    .flatMap((name) => dataset.variable(name) ?? [])
    .filter(holdsNumbers);
}

const isCoordinate = (variable: Variable) =>
  variable.dimensions.includes(variable.name) ||
  variable.name === 'XTIME' ||
  variable.attributes.cf_role !== undefined ||
  isAngle(variable, 'longitude') ||
  isAngle(variable, 'latitude') ||
  / since |_(bnds|bounds)$/i.test(`${unitsOf(variable)} ${variable.name}`);

/** The variables that are not coordinates, bounds or a mesh's connections, the largest first. */
export function gridVariables(dataset: Dataset): Variable[] {
  const all = numericVariables(dataset);
  const named = new Set(
    all.flatMap((variable) =>
      ['coordinates', 'bounds', 'climatology'].flatMap((key) => namedIn(variable, key)),
    ),
  );
  return all
    .filter((variable) => !named.has(variable.name) && !isCoordinate(variable))
    .sort((a, b) => sizeOf(b.shape) - sizeOf(a.shape));
}

export function findVariable(dataset: Dataset, name: string, field = 'variable'): Variable {
  const variable = dataset.variable(name);
  if (variable && holdsNumbers(variable)) return variable;
  const known = gridVariables(dataset).map((each) => each.name);
  const { fix, replacement } =
    known.length > 0 ? suggest(name, known) : { fix: 'Give a file that holds a field.' };
  const cause = variable ? `"${name}" is not an array of numbers.` : `There is no variable "${name}".`;
  throw new DataError(dataset.file.name, cause, fix, {
    field,
    replacement: known.length === 1 ? JSON.stringify(known[0]) : replacement,
  });
}

/** The variable that has the dimension's name, and lies on it alone. */
export function coordinateOf(dataset: Dataset, dimension: string): Variable | undefined {
  const variable = dataset.variable(dimension);
  return variable && holdsNumbers(variable) && variable.dimensions.join() === dimension
    ? variable
    : undefined;
}
