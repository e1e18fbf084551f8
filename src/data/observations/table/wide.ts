/** A wide table has columns for each channel, such as omb_ch5 and omb_ch6. Each of its lines is a profile. */
import { DataError } from '../../data-file';
import { requireRoom } from '../../limits';
import type { Role } from '../observations';
import { keyOf, keysOf, unitOf, withoutUnit } from './names';
import { quoted } from './quoting';
import type { ScannedColumns, TextColumn } from './scan';

const WIDE_ROLES: Role[] = [
  'omb',
  'oma',
  'observation',
  'background',
  'analysis',
  'truth',
  'sigmaO',
  'sigmaB',
  'qc',
];
const ROLE_OF = new Map(WIDE_ROLES.flatMap((role) => keysOf(role).map((key) => [key, role])));

const MARK = String.raw`(?<mark>channel|chan|ch|c|level|lev|layer)`;
const FORMS = [
  String.raw`^(?<stem>.+?)[\s_.-]*${MARK}[\s_.-]*(?<number>\d{1,6})$`,
  String.raw`^(?<stem>.+?)[\s_.-]*(?<number>\d{1,6})[\s_]*(?<mark>hpa|mb)?$`,
  String.raw`^${MARK}[\s_.-]*(?<number>\d{1,6})[\s_.-]*(?<stem>.+)$`,
].map((form) => new RegExp(form, 'di'));

export interface Wide {
  /** What the numbers in the names count. Unmarked ones are taken for channels. */
  across: 'channel' | 'unmarked' | 'level' | 'hPa';
  numbers: number[];
  /** For each role, its name with * for the number, and its column for each of `numbers`. */
  families: Map<Role, { pattern: string; columns: (number | undefined)[] }>;
}

function parse(name: string, column: number) {
  const bare = withoutUnit(name.slice(0, 200));
  return FORMS.flatMap((form) => {
    const { groups, indices } = form.exec(bare) ?? {};
    const role = groups && ROLE_OF.get(keyOf(groups.stem));
    if (!role || !indices?.groups) return [];
    const [start, end] = indices.groups.number;
    const mark = (groups.mark ?? '').toLowerCase();
    const across: Wide['across'] =
      mark === '' ? 'unmarked' : mark[0] === 'c' ? 'channel' : mark[0] === 'l' ? 'level' : 'hPa';
    return {
      role,
      column,
      across,
      number: Number(groups.number),
      pattern: `${name.slice(0, start)}*${name.slice(end)}`,
    };
  }).slice(0, 1);
}

/** Undefined unless each number has its own departure. With one observation, bg_1 and bg_2 are an ensemble's. */
export function findWide(names: string[]): Wide | undefined {
  const found = names.flatMap(parse);
  const numbersOf = (role: Role) =>
    new Set(found.filter((each) => each.role === role).map(({ number }) => number));
  const [stored, observed, modelled] = [numbersOf('omb'), numbersOf('observation'), numbersOf('background')];
  const numbers = stored.size > 0 ? [...stored] : [...observed].filter((number) => modelled.has(number));
  const across = found.find((each) => each.across !== 'unmarked')?.across ?? 'unmarked';
  if (numbers.length < (across === 'unmarked' ? 2 : 1)) return undefined;
  numbers.sort((a, b) => a - b);
  const places = new Map(numbers.map((number, place) => [number, place]));
  const families: Wide['families'] = new Map();
  for (const { role, column, number, pattern } of found) {
    const place = places.get(number);
    if (place === undefined) continue;
    const family = families.get(role) ?? { pattern, columns: numbers.map(() => undefined) };
    // Two columns for one role and number leave the choice to the user.
    if (family.columns[place] !== undefined) return undefined;
    family.columns[place] = column;
    families.set(role, family);
  }
  return { across, numbers, families };
}

function stacked(parts: (ArrayLike<number> | undefined)[], count: number, blank: number): Float64Array {
  const whole = new Float64Array(parts.length * count).fill(blank);
  parts.forEach((part, k) => part && whole.set(part, k * count));
  return whole;
}

function stackedTexts(name: string, parts: (TextColumn | undefined)[], count: number): TextColumn {
  const cells = { texts: [''], lines: [0], bytes: Buffer.alloc(0) };
  const codes = parts.map((part) => {
    const first = cells.texts.length;
    part?.cells.texts.forEach((text, code) => {
      cells.texts.push(text);
      cells.lines.push(part.cells.lines[code]);
    });
    return part?.codes.map((code) => first + code);
  });
  return { name, cells, codes: stacked(codes, count, 0) };
}

/**
 * The same rows, one channel after another. Each family takes the place of its first column.
 * @param place The header's, for a refusal.
 */
export function unpivot(scanned: ScannedColumns, names: string[], wide: Wide, place: string): ScannedColumns {
  const { count, units } = scanned;
  requireRoom(count * wide.numbers.length, place);
  const members = new Set([...wide.families.values()].flatMap(({ columns }) => columns));
  const repeated = (values: Float64Array) =>
    stacked(
      wide.numbers.map(() => values),
      count,
      NaN,
    );
  const shared = <T>(columns: Map<number, T>, repeat: (column: T) => T) =>
    new Map([...columns].filter(([i]) => !members.has(i)).map(([i, column]) => [i, repeat(column)]));
  const long = {
    ...scanned,
    count: count * wide.numbers.length,
    numbers: shared(scanned.numbers, repeated),
    texts: shared(scanned.texts, (column) => ({ ...column, codes: repeated(column.codes) })),
  };
  for (const [role, { pattern, columns }] of wide.families) {
    const [first, ...others] = columns.filter((column) => column !== undefined);
    const unit = (column: number) => unitOf(names[column]) ?? units[column];
    const odd = others.find((column) => unit(column) !== unit(first));
    if (odd !== undefined) {
      const cause = `The columns ${quoted(names[first])} and ${quoted(names[odd])} differ in their unit.`;
      throw new DataError(place, cause, 'Give all channels one unit, or give each its own rows.');
    }
    if (role === 'qc')
      long.texts.set(
        first,
        stackedTexts(
          pattern,
          columns.map((i) => scanned.texts.get(i ?? -1)),
          count,
        ),
      );
    else
      long.numbers.set(
        first,
        stacked(
          columns.map((i) => scanned.numbers.get(i ?? -1)),
          count,
          NaN,
        ),
      );
  }
  return long;
}
