/** Which column plays which role. */
import { DataError, type DataFile } from '../../data-file';
import { quoteList, suggest } from '../../suggest';
import { ROLES, type ReadOptions, type Role } from '../observations';
import { isNumeric, type TableLayout } from './layout';
import { keyOf, keysOf } from './names';
import { quoted } from './number-cells';

/** The place of each role's column in the header. */
export type Mapping = Partial<Record<Role, number>>;

const SPELLINGS = [(name: string) => name, (name: string) => name.trim().toLowerCase(), keyOf];

/** The columns of this name: as it is written if there are any, and else spelled more loosely. */
export function columnsNamed(names: string[], name: string): number[] {
  const matches = SPELLINGS.map((spell) =>
    names.flatMap((each, i) => (spell(each) === spell(name) ? i : [])),
  );
  return matches.find((columns) => columns.length > 0) ?? [];
}

/** The one column that the experiment's `data.FIELD` names. */
export function findColumn(file: DataFile, layout: TableLayout, name: string, field: string): number {
  const place = `${file.name}:${layout.headerLine}`;
  const columns = columnsNamed(layout.names, name);
  if (columns.length === 1) return columns[0];
  if (columns.length > 1) {
    const cause = `Columns ${columns.map((column) => column + 1).join(' and ')} both answer to ${quoted(name)}.`;
    throw new DataError(place, cause, 'Rename one, or give the exact name of one in "columns".', { field });
  }
  const { fix, replacement } = suggest(name, layout.names.filter(Boolean));
  throw new DataError(place, `There is no column ${quoted(name)}.`, fix, { field, replacement });
}

/** By `columns` first, then by name and alias. `find` gives a name's column, or undefined to pass over it. */
export function mapRoles(
  names: string[],
  { columns = {} }: ReadOptions,
  find: (name: string, field: string) => number | undefined,
): Mapping {
  const mapping: Mapping = {};
  const put = (role: Role, column?: number) => column !== undefined && (mapping[role] = column);
  for (const role of ROLES) if (columns[role]) put(role, find(columns[role], `columns.${role}`));
  const free = names.map((name, i) => (Object.values(mapping).includes(i) ? '' : keyOf(name)));
  for (const role of ROLES.filter((each) => columns[each] === undefined)) {
    // A model column that the user chose outranks the departures that the file brings.
    const outranked = (role === 'omb' && columns.background) || (role === 'oma' && columns.analysis);
    const key = keysOf(role).find((each) => free.includes(each));
    if (key === undefined || (outranked && hasObservation(free, columns))) continue;
    const rivals = names.filter((_, i) => free[i] === key);
    put(role, find(rivals.length > 1 ? key : rivals[0], 'files'));
  }
  return mapping;
}

const hasObservation = (keys: string[], columns: ReadOptions['columns']) =>
  Boolean(columns?.observation) || keysOf('observation').some((key) => keys.includes(key));

const NOT_A_VALUE = /(^| )(sd|std|stdev|spread|err|error|var|qc|flag|id|type|time|date|count)( |$)/;
const word = (words: string) => new RegExp(`(^| )(${words})( |$)`);

/** Words of a name that hint at a role, the most telling first. */
const HINTS: [Role, RegExp[]][] = [
  ['omb', [word('omb|omf|o b|innov\\w*|fg depar\\w*'), word('depar\\w*')]],
  ['oma', [word('oma|o a|an depar\\w*|residual')]],
  ['observation', [word('obs\\w*|measure\\w*'), word('value')]],
  [
    'background',
    [
      word('background|bkg|bg|fg|guess|prior|hofx'),
      word('ens\\w* mean'),
      word('model\\w*|mod|forecast|fcst|fc|sim\\w*|pred\\w*'),
      word('cmaq|camx|cams|chimere|wrf|gfs|ifs|ecmwf|ukmo|icon|era5|gem|hrrr'),
    ],
  ],
  ['analysis', [word('analysis|ana|anl|posterior')]],
  ['profile', [word('spot|fov|footprint|sounding|scan|cast|profile|location')]],
  ['station', [word('station|site|stn|wmo|icao|buoy|platform'), /^id$/]],
  ['channel', [word('channel|chan|band')]],
  ['time', [word('time|date|datetime'), word('step')]],
  ['latitude', [word('lat|latitude')]],
  ['longitude', [word('lon|longitude')]],
];
const VALUE_ROLES: Role[] = ['omb', 'oma', 'observation', 'background', 'analysis'];

/** Likely columns for the roles that have none. */
export function guessRoles({ names, sample }: TableLayout, mapped: Mapping): Mapping {
  const all = { ...mapped };
  const guessed: Mapping = {};
  const words = names.map((name) =>
    name
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .replace(/[^a-z\d]+/g, ' '),
  );
  const isValue = (i: number) => !NOT_A_VALUE.test(words[i]) && sample.some((row) => isNumeric(row[i] ?? ''));
  for (const [role, hints] of HINTS) {
    const needless = (role === 'background' && 'omb' in all) || (role === 'analysis' && 'oma' in all);
    if (role in all || needless) continue;
    const open = (i: number) =>
      !Object.values(all).includes(i) && (!VALUE_ROLES.includes(role) || isValue(i));
    const found = hints
      .map((hint) => words.findIndex((name, i) => hint.test(name) && open(i)))
      .find((i) => i >= 0);
    if (found !== undefined) all[role] = guessed[role] = found;
  }
  return guessed;
}

export const namesOf = ({ names }: TableLayout, mapping: Mapping): Partial<Record<Role, string>> =>
  Object.fromEntries(Object.entries(mapping).map(([role, column]) => [role, names[column]]));

export function requireDepartures(file: DataFile, layout: TableLayout, mapping: Mapping): void {
  if ('omb' in mapping || ('observation' in mapping && 'background' in mapping)) return;
  const {
    omb,
    observation = 'NAME',
    background = 'NAME',
  } = namesOf(layout, { ...mapping, ...guessRoles(layout, mapping) });
  const example = JSON.stringify(omb === undefined ? { observation, background } : { omb }, null, 1);
  throw new DataError(
    `${file.name}:${layout.headerLine}`,
    `No column is known to hold O−B, nor both the observation and the background. The columns are ${quoteList(layout.names, 'and')}.`,
    `Name them in "data", as in "columns": ${example.replace(/\s*\n\s*/g, ' ')}.`,
  );
}
