/** Reads observation files as the engine would, and puts what was read in a form that a literal can equal. */
import { FileAccess } from '../../src/data/file-access';
import { Status } from '../../src/data/observations/observations';
import { readObservations } from '../../src/data/observations/read';
import { scratchFolder } from './scratch';

const STATUS_NAMES = Object.fromEntries(Object.entries(Status).map(([name, code]) => [code, name]));

export async function readMatching(folder, pattern, options = {}) {
  const context = { access: new FileAccess({ folder }), progress: () => undefined };
  const files = await context.access.find([pattern]);
  return Promise.all(files.map((file) => readObservations(file, options, context)));
}

const rounded = (column) => Array.from(column, (x) => Number(x.toPrecision(13)));
const names = (labels) => Array.from(labels.codes, (code) => labels.names[code]);

const mapRoles = (roles, change) =>
  Object.fromEntries(Object.entries(roles).map(([role, column]) => [role, column && change(column)]));

/**
 * Every property is kept, so `toEqual` fails on a role too many as on a role too few. Statuses become their
 * names, times ISO texts, and warnings their codes. Numbers keep 13 digits, which absorbs a change of unit.
 */
export function spelledOut({ status, numbers, labels, rowUnits, extra, warnings, ...rest }) {
  const columns = mapRoles(numbers, rounded);
  if (numbers.time && rest.times === 'dates')
    columns.time = Array.from(numbers.time, (time) => new Date(time).toJSON()?.replace(/(:00)?\.000Z/, 'Z'));
  return {
    ...rest,
    status: Array.from(status, (code) => STATUS_NAMES[code]),
    numbers: columns,
    extra: extra && mapRoles(extra, rounded),
    rowUnits: rowUnits && names(rowUnits),
    labels: mapRoles(labels, names),
    warnings: warnings.map(({ code }) => code),
  };
}

/** The first of these files, spelled out. The others lie beside it. A content may be a promise. */
export async function readSpelledOut(files, options = {}) {
  const contents = {};
  for (const [name, content] of Object.entries(files)) contents[name] = await content;
  const [first] = await readMatching(scratchFolder(contents), Object.keys(files)[0], options);
  return spelledOut(first);
}
