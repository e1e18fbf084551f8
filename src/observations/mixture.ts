/** Which unlike rows a group pools: the first few names of each thing that should keep rows apart. Plain data. */
import type { Label, Labels, Observations } from '../data/observations/observations';
import { caution, type Warning } from '../data/warning';
import { formatUnit } from '../numerics/units';
import { formatList } from '../numerics/wording';
import type { Filter } from './filter';
import { SelectionError } from './selection-error';
import { quantitiesOf } from './traits';

const APART = ['variable', 'type', 'instrument', 'channel', 'layer', 'unit'] as const;
export type Distinction = (typeof APART)[number];

/** `type` is there only if it says what is measured, and `layer` only for retrieved layers. */
export type Mixture = Partial<Record<Distinction, string[]>>;

export const MOST_NAMES = 5;

function firstNames(
  rows: Int32Array,
  keys: ArrayLike<number>,
  most: number,
  nameOf: (key: number) => Label | undefined,
): string[] {
  const seen: number[] = [];
  for (let i = 0, last = NaN; i < rows.length && seen.length < most; i++) {
    const key = keys[rows[i]];
    if (key !== last && !seen.includes(key) && nameOf(key) !== undefined) seen.push(key);
    last = key;
  }
  return seen.map((key) => String(nameOf(key)));
}

/** Of some rows of a file. */
export function mixtureOf(data: Observations, rows: Int32Array): Mixture {
  if (rows.length === 0) return {};
  const { labels, numbers, layered, rowUnits, unit } = data;
  const of = (column?: Labels) =>
    column &&
    firstNames(rows, column.codes, Math.min(MOST_NAMES, column.names.length), (code) => column.names[code]);
  return {
    variable: of(labels.variable),
    type: labels.variable ? undefined : of(quantitiesOf(data)),
    instrument: of(labels.instrument),
    channel: of(labels.channel),
    layer:
      layered && numbers.level
        ? firstNames(rows, numbers.level, MOST_NAMES, (level) => (Number.isNaN(level) ? undefined : level))
        : undefined,
    unit: of(rowUnits) ?? (unit === undefined ? undefined : [unit]),
  };
}

export function mergeMixtures(a: Mixture, b: Mixture): Mixture {
  const merged: Mixture = {};
  for (const each of APART) {
    const [first, second] = [a[each], b[each]];
    merged[each] =
      first && second ? [...new Set([...first, ...second])].slice(0, MOST_NAMES) : (first ?? second);
  }
  return merged;
}

export const pooledIn = (mixture: Mixture): Distinction[] =>
  APART.filter((each) => (mixture[each]?.length ?? 0) > 1);

export const unitIn = ({ unit }: Mixture) => (unit?.length === 1 ? unit[0] : undefined);

/** Whether its rows are in several units, and not just in several spellings of one. */
export const mixesUnits = ({ unit = [] }: Mixture): boolean => new Set(unit.map(formatUnit)).size > 1;

/** The role by which the user can keep them apart. */
export const roleFor = (distinction: Exclude<Distinction, 'unit'>) =>
  distinction === 'layer' ? 'level' : distinction;

/** "channels 1, 2, 3, 4 and more". */
export function describePooled(mixture: Mixture, distinction: Distinction): string {
  const names = mixture[distinction] ?? [];
  return `${distinction}s ${formatList(names.length < MOST_NAMES ? names : [...names.slice(0, -1), 'more'])}`;
}

/** Rows of one quantity whose units could not be converted are refused. Unlike quantities have their own warning. */
export function refuseMixedUnits(mixture: Mixture): void {
  const pooled = pooledIn(mixture);
  if (!pooled.includes('unit') || pooled.includes('variable') || pooled.includes('type')) return;
  throw new SelectionError(
    'data.files',
    `Rows that would be pooled have the ${describePooled(mixture, 'unit')}, which cannot be converted to one another.`,
    'Give files of one unit; or, if they hold different variables, name a column in data.columns.variable.',
  );
}

/**
 * For the kinds that have no groups. Unlike rows are refused, unless the filter lists them, which asks for it.
 * One network may measure one quantity with several instruments, so those only get the warning.
 * @param channels What the caller does with several channels, if it takes them.
 */
export function requireAlike(
  mixture: Mixture,
  filter: Filter = {},
  channels?: 'apart' | 'pooled',
): Warning[] {
  refuseMixedUnits(mixture);
  return pooledIn(mixture).flatMap((each) => {
    if (each === 'unit' || (each === 'channel' && channels === 'apart')) return [];
    const role = roleFor(each);
    const pooled = describePooled(mixture, each);
    const listed = role === 'level' ? filter.level !== undefined : Array.isArray(filter[role]);
    const text = `Several ${each}s are pooled, although their errors may differ. They are the ${pooled}.`;
    if ((listed && each !== 'variable') || (each === 'channel' && channels))
      return caution('pooled-rows', text);
    if (each === 'instrument') return caution('pooled-rows', `${text} To take one, use "filter.instrument".`);
    const several =
      each === 'variable'
        ? ''
        : ` To pool them on purpose, ${role === 'level' ? 'give their range' : 'list them'} there.`;
    throw new SelectionError(
      'filter',
      `The rows mix the ${pooled}, and this kind takes one at a time.`,
      `Choose one with filter.${role}, or sweep that field.${several}`,
    );
  });
}
