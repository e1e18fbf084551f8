/** Finds a variable that the experiment names, and lays its values out along the rows. */
import { DataError } from '../../data-file';
import { sizeOf, type Dataset, type Variable } from '../../netcdf';
import { isUnnamed } from '../../netcdf/dataset';
import { suggest } from '../../suggest';
import { isText } from './column-reader';

/** Every variable of the file, with its group. */
export function allVariables(dataset: Dataset, group = ''): string[] {
  const path = (name: string) => (group ? `${group}/${name}` : name);
  return [
    ...dataset.variables(group).map(path),
    ...dataset.groups(group).flatMap((inner) => allVariables(dataset, path(inner))),
  ];
}

/** What stands for the `*` of a pattern such as "u_*", if the name fits it. */
export function stemOf(name: string, pattern?: string): string | undefined {
  if (pattern === undefined) return undefined;
  const [before, after] = pattern.split('*');
  const fits = name.length > before.length + after.length && name.startsWith(before) && name.endsWith(after);
  return fits ? name.slice(before.length, name.length - after.length) : undefined;
}

/**
 * The variable that a name means for each observed variable, given their patterns. One that belongs to another
 * observed variable is undefined, and one that a group lacks is null.
 */
export function findNamed(
  dataset: Dataset,
  patterns: (string | undefined)[],
  written: string,
  field: string,
): (Variable | null | undefined)[] {
  const name = written.replace(/^\/|\/$/g, '');
  const whole = dataset.variable(name);
  if (whole) {
    const owned = patterns.map((pattern) => stemOf(name, pattern) !== undefined);
    return owned.map((own) => (own || !owned.includes(true) ? whole : undefined));
  }
  const members = patterns.map(
    (pattern) => (pattern && dataset.variable(pattern.split('*').join(name))) || null,
  );
  if (members.some(Boolean)) return members;
  const names = allVariables(dataset);
  const stems = patterns.flatMap((pattern) => names.flatMap((each) => stemOf(each, pattern) ?? []));
  const inGroups = names.filter((each) => each.endsWith(`/${name}`));
  const known = inGroups.length > 0 ? inGroups : [...new Set([...stems, ...names])];
  const { fix, replacement } = suggest(inGroups.at(0) ?? name, known);
  const cause = `There is no variable ${JSON.stringify(written.slice(0, 200))}.`;
  throw new DataError(dataset.file.name, cause, fix, { field, replacement });
}

/** Without a text's letters. */
export const valueShape = (variable: Variable) =>
  variable.type === 'char' ? variable.shape.slice(0, -1) : variable.shape;

export const describeShape = (variable: Variable) =>
  valueShape(variable)
    .map((length, d) => `${variable.dimensions[d]} (${length})`)
    .join(' × ') || 'no dimension';

/** The dimensions along which a variable varies. */
export const axesOf = (variable: Variable) =>
  valueShape(variable)
    .map((length, d) => ({ name: variable.dimensions[d], length }))
    .filter(({ length }) => length !== 1);

/**
 * For each value of `like`, the place in `variable` of the value that goes with it. So a variable for each location
 * serves all its channels, and one for each channel all locations. Undefined if it lies along other dimensions.
 */
export function broadcast(variable: Variable, like: Variable): Int32Array | undefined {
  const [own, rows] = [variable, like].map(axesOf);
  const unnamed = [...own, ...rows].some(({ name }) => isUnnamed(name));
  const strides = rows.map(() => 0);
  for (const [d, { name, length }] of own.entries()) {
    const along = rows.findIndex(
      (axis, k) => !strides[k] && axis.length === length && (unnamed || axis.name === name),
    );
    if (along < 0) return undefined;
    strides[along] = sizeOf(own.slice(d + 1).map((axis) => axis.length));
  }
  const places = new Int32Array(sizeOf(like.shape));
  let run = places.length;
  rows.forEach(({ length }, k) => {
    run /= length;
    if (strides[k])
      for (let i = 0; i < places.length; i++) places[i] += strides[k] * (Math.floor(i / run) % length);
  });
  return places;
}

export function requireNumbers({ file }: Dataset, variable: Variable, field: string): void {
  if (!isText(variable) && variable.type !== 'other') return;
  throw new DataError(file.name, `"${variable.name}" does not hold numbers.`, 'Name another variable.', {
    field,
  });
}
