/** An experiment as a person would write it: on one line what fits there, and numbers filling their lines. */
import stringify from 'json-stringify-pretty-compact';
import { visit } from 'jsonc-parser';
import { isObject } from '../results/json';
import type { Json } from '../results/result';

const WIDTH = 78;
/** A comment that would end beyond this stands above its key. */
const COMMENTED_WIDTH = 110;

/** An entry too wide for any line, which makes the library give each of its neighbours a line. */
const WEDGE = { '\0': ' '.repeat(WIDTH) };
const WEDGE_TEXT = /,\n *"\\u0000": " +"|\n *"\\u0000": " +"/g;

const asComment = (text: string) => `// ${text.replace(/\s+/g, ' ')}`;

/** Wedges open the whole, and each object that has a commented key. */
function wedged(value: Json, commented: string[], prefix = ''): Json {
  if (Array.isArray(value)) return value.map((item, i) => wedged(item, commented, `${prefix}${i}.`));
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => [
    key,
    wedged(item, commented, `${prefix}${key}.`),
  ]);
  const open = !prefix || Object.keys(value).some((key) => commented.includes(prefix + key));
  return { ...(Object.fromEntries(entries) as Record<string, Json>), ...(open ? WEDGE : {}) };
}

const padBraces = (text: string) =>
  text.replace(/"(?:[^\\"]|\\.)*"|\{(?=")|(?<=[^\s{])\}/g, (found) =>
    found === '{' ? '{ ' : found === '}' ? ' }' : found,
  );

export const inlineText = (value: Json): string => padBraces(stringify(value, { maxLength: Infinity }));

const fillNumbers = (text: string) =>
  text.replace(/^( +)-?\d\S*(?:\n +-?\d\S*)+/gm, (run, indent: string) =>
    (run.replace(/\s+/g, ' ').match(/\S.{0,67}(?= |$)/g) ?? []).map((line) => indent + line).join('\n'),
  );

function withComments(text: string, comments: Record<string, string>): string {
  const lines = text.split('\n');
  const waiting = new Map(Object.entries(comments));
  visit(text, {
    onObjectProperty(key, _offset, _length, line, column, parents) {
      const path = [...parents(), key].join('.');
      const words = waiting.get(path);
      if (words === undefined) return;
      waiting.delete(path);
      const beside = `${lines[line]} ${asComment(words)}`;
      lines[line] =
        beside.length <= COMMENTED_WIDTH
          ? beside
          : `${' '.repeat(column)}${asComment(words)}\n${lines[line]}`;
    },
  });
  if (waiting.size > 0)
    throw new RangeError(`There is no key ${[...waiting.keys()].join(', ')} to comment on.`);
  return lines.join('\n');
}

/** @param comments What to say beside keys, by their dotted paths, such as `data.files` or `groupBy.0.role`. */
export function experimentText(
  experiment: Record<string, Json>,
  heading: string,
  comments: Record<string, string> = {},
): string {
  const plain = JSON.parse(JSON.stringify(experiment)) as Json;
  // Two columns are kept for the spaces inside a pair of braces.
  const text = stringify(wedged(plain, Object.keys(comments)), { maxLength: WIDTH - 2 }).replace(
    WEDGE_TEXT,
    '',
  );
  return `${asComment(heading)}\n${withComments(fillNumbers(padBraces(text)), comments)}\n`;
}
