/** What a comparison comes to, in sentences. */
import { formatCount, formatNumber, formatPercent, shorten } from '../../numerics/wording';
import type { Answer, Finding, Headline } from '../result';
import type { InputRow } from './inputs';
import { DEFAULT_TOLERANCE, type Change, type Tolerances } from './values';

const MOST_INPUTS = 5;
const MOST_NUMBERS = 3;
/** A headline number leads, unless some value has moved more than so many times as far. */
const HEADLINE_FAVOUR = 4;

const capital = (text: string) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

/** With digits enough to tell the two apart. */
function bothOf({ a, b, relative = 1 }: Change): string[] {
  const digits = Math.min(15, Math.max(3, 2 + Math.ceil(-Math.log10(relative))));
  return [a, b].map((value) => formatNumber(Number(value), digits));
}

function extent(a: number, b: number): string {
  if (!(a > 0 && b > 0)) return '';
  return b / a >= 1.995
    ? `, ${formatNumber(b / a, 2)} times as much`
    : `, by ${formatPercent(Math.abs(b / a - 1))}`;
}

function clauseOf(change: Change): string {
  const { a, b, words, where, unit, relative } = change;
  const subject = where ? `For ${where}: ${capital(words)}` : capital(words);
  if (relative === undefined)
    return a === null || b === null
      ? `${subject} is only in ${a === null ? 'B' : 'A'}`
      : `${subject} has another shape`;
  const [from, to] = bothOf(change);
  const verb = Number(b) > Number(a) ? 'rises' : 'falls';
  return `${subject} ${verb} from ${from} to ${to}${unit ? ` ${unit}` : ''}${extent(Number(a), Number(b))}`;
}

const inputText = ([key, a, b]: InputRow) =>
  key.startsWith('SHA-256')
    ? key.replace('SHA-256 of', 'the file')
    : `${key} (${shorten(a ?? 'unset', 24)} → ${shorten(b ?? 'unset', 24)})`;

/** The input that must be the cause, if only one could move a number. */
function causeAmong(inputs: InputRow[]): string {
  const causes = inputs.filter(([key]) => !/^(title|figures)(\.|$)/.test(key));
  return causes.length === 1 ? `, with a change of ${inputText(causes[0])}` : '';
}

/** The changes to tell of, of which the first leads: each quantity once. */
export function leadingChanges(headlines: Change[], values: Change[]): Change[] {
  const real = values.filter(({ rounding }) => !rounding);
  const least = (real.find(({ relative }) => relative !== undefined)?.weight ?? 0) / HEADLINE_FAVOUR;
  const favoured = headlines.filter(({ weight }) => weight >= least).sort((a, b) => b.weight - a.weight);
  const told = new Map<string, Change>();
  for (const change of real.length > 0 ? [...favoured, ...real] : [])
    if (told.size < MOST_NUMBERS && !told.has(change.name)) told.set(change.name, change);
  return [...told.values()];
}

export function answerOf(
  leading: Change[],
  values: Change[],
  inputs: InputRow[],
  { tolerance = DEFAULT_TOLERANCE }: Tolerances,
): Answer {
  if (values.length === 0)
    return {
      text: `Every value agrees, to a relative tolerance of ${formatNumber(tolerance)}.`,
      tone: 'good',
    };
  if (leading.length === 0)
    return { text: 'The results differ only in values that are rounding error in both.', tone: 'good' };
  return { text: `${clauseOf(leading[0])}${causeAmong(inputs)}.`, tone: 'caution' };
}

/** Each change as a percentage, or as it is where that would mean nothing. */
export const headlineOf = (leading: Change[]): Headline[] =>
  leading
    .filter(({ relative }) => relative !== undefined)
    .map((change) => {
      const { words, where, unit } = change;
      const [a, b] = [Number(change.a), Number(change.b)];
      const label = `${capital(words)}${where ? `, ${where}` : ''}: ${bothOf(change).join(' → ')}`;
      return a > 0 && b >= 0 ? { label, value: 100 * (b / a - 1), unit: '%' } : { label, value: b - a, unit };
    });

export function inputsFinding(inputs: InputRow[]): Finding {
  if (inputs.length === 0) return { text: 'The inputs are the same.' };
  const named = inputs.slice(0, MOST_INPUTS).map(inputText);
  const end = inputs.length > MOST_INPUTS ? ', …' : '.';
  return {
    text: `${formatCount(inputs.length, 'input differs', 'inputs differ')}: ${named.join(', ')}${end}`,
  };
}

export function valuesFindings(values: Change[]): Finding[] {
  if (values.length === 0) return [];
  const noise = values.filter(({ rounding }) => rounding).length;
  const rest = noise > 0 ? ` ${formatCount(noise, 'is', 'are')} only rounding error.` : '';
  return [{ text: `${formatCount(values.length, 'value differs', 'values differ')}.${rest}` }];
}
