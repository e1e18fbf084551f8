/** Likely columns for the roles that have none. A guess needs one column alone to fit, by name and by values. */
import { mean } from '../../../numerics/vectors';
import { meansNoNumber, parseNumber } from '../../text/numbers';
import type { Role } from '../observations';
import type { TableLayout } from './layout';
import { withoutUnit } from './names';
import type { Mapping } from './roles';
import { isDate } from './times';
import { namesForecasts } from './unlike-rows';

export type Guesses = Partial<Record<Role, { column: number; reason: string }>>;

interface Column {
  place: number;
  /** Its name in lower case, with blanks between the words. */
  words: string;
  cells: string[];
  /** NaN is missing. Undefined if some cell is text, or none is a number. */
  numbers?: number[];
}

type Known = Partial<Record<Role, Column>>;

interface Rule {
  role: Role;
  /** Words of a name. A later pattern counts only where no column has an earlier one. */
  hints: RegExp[];
  /** Whether the role is of any use beside those already known. */
  wanted?(known: Known): boolean;
  /** Whether a column that has the words can be of this kind at all. Those that cannot are no rivals. */
  can(column: Column): boolean;
  /** Whether the one that is left goes with the known columns. */
  fits?(column: Column, known: Known): boolean;
  reason: string;
}

const word = (words: string) => new RegExp(`(?:^| )(?:${words})(?= |$)`);
const naming = (words: string) => new RegExp(`^(\\w+ )?(${words}) ?(id|name|code|no|nr|num|number|index)?$`);

const NOT_A_VALUE = word(
  'sd|std\\w*|sig\\w*|spread|err\\w*|unc\\w*|var|variance|rmse?|abs|sq|norm\\w*|bias|weight|qc|flag|quality|status|id|sid|type|kind|' +
    'name|time|date|day|hours?|hr|lead|step|range|period|length|valid|init|cycle|run|member|version|count|n|nr|num|number|index|' +
    'lat\\w*|lon\\w*|x|y|lev\\w*|lvl|elev\\w*|elv|alt\\w*|orog\\w*|dist\\w*',
);
const OBSERVED = word('obs|observed|observations?|measured|measurements?');
const MODELLED = [
  word('background|bkg|bg|fg|first guess|guess|prior|hofx'),
  word('ens\\w* mean'),
  word(
    'model|modell?ed|mod|forecast|fcst|fc|sim|simulated|pred|predicted|cmaq|camx|cams|chimere|wrf|gfs|ifs|ecmwf|ukmo|icon|era5|gem|hrrr',
  ),
];
const ANALYSED = word('analysis|analy[sz]ed|ana|anl|posterior');

const present = ({ numbers = [] }: Column) => numbers.filter((value) => !Number.isNaN(value));
const isValue = (column: Column) => column.numbers !== undefined && !NOT_A_VALUE.test(column.words);
const within = (least: number, most: number) => (column: Column) =>
  column.numbers !== undefined && present(column).every((value) => value >= least && value <= most);

/** What is left of a name without the words of its role: the pm25 of pm25_obs. */
const quantityOf = ({ words }: Column) =>
  [OBSERVED, ...MODELLED, ANALYSED, word('value|val')]
    .reduce((left, hint) => left.replace(new RegExp(hint, 'g'), ''), words)
    .trim();

/** A model's value is of the observed quantity, and of about its size. */
function resemblesObservation(column: Column, { observation }: Known): boolean {
  if (!observation) return false;
  const [own, observed] = [column, observation].map(quantityOf);
  if (own && observed && own !== observed) return false;
  const [a, b] = [column, observation].map(present);
  if (b.length === 0) return true;
  const spread = (values: number[]) => Math.max(...values) - Math.min(...values);
  const size = Math.abs(mean(b));
  return Math.abs(mean(a) - mean(b)) <= 2 * spread(b) + 0.5 * size && spread(a) <= 10 * spread(b) + size;
}

/** Departures scatter round zero, unless a bias moves them by a few times their range. */
function isDeparture(column: Column): boolean {
  const values = present(column);
  return values.length < 5 || Math.abs(mean(values)) <= 3 * (Math.max(...values) - Math.min(...values));
}

/** A profile has each channel or level once. */
function partsProfiles({ cells }: Column, { channel, level, variable, type }: Known): boolean {
  const keys = cells.map((cell, row) =>
    [cell, ...[channel, level, variable, type].map((each) => each?.cells[row])].join(),
  );
  return new Set(keys).size === keys.length;
}

const LIKE_OBSERVED = 'and its first values are of the size of the observed ones.';

const RULES: Rule[] = [
  {
    role: 'omb',
    hints: [word('omb|omf|o b|innov|innovations?|fg dep\\w*')],
    wanted: ({ observation, background }) => !observation || !background,
    can: isValue,
    fits: isDeparture,
    reason: 'It alone is named like O−B, and its first values lie round zero.',
  },
  {
    role: 'oma',
    hints: [word('oma|o a|an dep\\w*')],
    wanted: ({ analysis }) => !analysis,
    can: isValue,
    fits: isDeparture,
    reason: 'It alone is named like O−A, and its first values lie round zero.',
  },
  {
    role: 'observation',
    hints: [OBSERVED],
    // Beside O−B it may be another quantity, such as the observed cloud.
    wanted: ({ omb }) => !omb,
    can: isValue,
    reason: 'It is the only column of numbers that is named like an observed value.',
  },
  {
    role: 'background',
    hints: MODELLED,
    wanted: ({ omb }) => !omb,
    can: (column) => isValue(column) && !ANALYSED.test(column.words),
    fits: resemblesObservation,
    reason: `No other name says so clearly that it is the model's value, ${LIKE_OBSERVED}`,
  },
  {
    role: 'analysis',
    hints: [ANALYSED],
    wanted: ({ oma }) => !oma,
    can: isValue,
    fits: resemblesObservation,
    reason: `It alone is named like an analysis, ${LIKE_OBSERVED}`,
  },
  {
    role: 'channel',
    hints: [naming('channel|chan|band')],
    can: (column) => column.numbers !== undefined && present(column).every(Number.isInteger),
    reason: 'It alone is named like a channel, and holds whole numbers.',
  },
  {
    role: 'instrument',
    hints: [/./],
    can: ({ words, cells }) => namesForecasts(words) && new Set(cells).size > 1,
    reason: 'It alone tells forecasts apart, whose departures should not be pooled.',
  },
  {
    role: 'profile',
    hints: [naming('spot|footprint|sounding|cast|profile|location')],
    wanted: ({ channel, level }) => Boolean(channel ?? level),
    can: (column) => present(column).every(Number.isInteger),
    fits: partsProfiles,
    reason: 'It alone is named like a profile, and none of its first values has a channel or level twice.',
  },
  {
    role: 'station',
    hints: [naming('station|site|stn|wmo|icao|buoy')],
    can: (column) =>
      !/^(n|num|elev\w*|height|alt\w*|type) /.test(column.words) && present(column).every(Number.isInteger),
    reason: 'It alone is named like a station, and holds names or whole numbers.',
  },
  {
    role: 'time',
    hints: [word('time|date|datetime|timestamp|dtg|valid')],
    can: ({ words, cells }) => !word('init\\w*|base|ref\\w*|issued?|run').test(words) && cells.some(isDate),
    reason: 'It is the only column of dates that is named like a time.',
  },
  {
    role: 'latitude',
    hints: [word('lat|latitude')],
    can: within(-90, 90),
    reason: 'It alone is named like a latitude, and its first values lie within ±90.',
  },
  {
    role: 'longitude',
    hints: [word('lon|longitude')],
    can: within(-180, 360),
    reason: 'It alone is named like a longitude, and its first values lie from −180 to 360.',
  },
];

function columnsOf({ names, sample }: TableLayout): Column[] {
  // A row of units or a rule says nothing of the values.
  const rows = sample.filter((row) => row.some((cell) => /^[+−-]?[.,]?\d/.test(cell)));
  return names.map((name, place) => {
    const words = withoutUnit(name.slice(0, 200))
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .replace(/[^a-z\d]+/g, ' ')
      .trim();
    const cells = rows.map((row) => row[place] ?? '');
    const read = cells.map((cell) =>
      meansNoNumber(cell) ? NaN : (parseNumber(cell, '.') ?? parseNumber(cell, ',')),
    );
    const numbers = read
      .filter((value) => value !== undefined)
      .map((value) => (isMarker(value) ? NaN : value));
    const numeric = numbers.length === read.length && read.some((value) => !Number.isNaN(value));
    return { place, words, cells, numbers: numeric ? numbers : undefined };
  });
}

/** Such as −999 and 99999, which would hide what size the other values have. */
const isMarker = (value: number) => Math.abs(value) >= 1e9 || /^(-99|-?999)[9.]*$/.test(String(value));

/** @param taken Further columns that the reader uses, and roles that it finds without a column of their own. */
export function guessRoles(layout: TableLayout, mapped: Mapping, taken: (number | Role)[] = []): Guesses {
  const columns = columnsOf(layout);
  const known: Known = Object.fromEntries(
    Object.entries(mapped).map(([role, place]) => [role, columns[place]]),
  );
  const guesses: Guesses = {};
  for (const rule of RULES) {
    const { role, hints, reason } = rule;
    if (role in known || taken.includes(role) || rule.wanted?.(known) === false) continue;
    const used = new Set([...taken, ...Object.values(known).map(({ place }) => place)]);
    const candidates = hints
      .map((hint) =>
        columns.filter((each) => !used.has(each.place) && hint.test(each.words) && rule.can(each)),
      )
      .find((found) => found.length > 0);
    if (candidates?.length !== 1 || rule.fits?.(candidates[0], known) === false) continue;
    known[role] = candidates[0];
    guesses[role] = { column: candidates[0].place, reason };
  }
  return guesses;
}
