/** The text of an experiment as JSON with positions. */
import {
  createScanner,
  getNodePath,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { formatNumber, shorten } from '../numerics/wording';
import type { JsonObject } from '../results/json';
import { LONGEST_SENTENCES, type Problem } from '../results/problem';
import { KeyError, type InputError, type Path } from './input-error';
import { LIMITS } from './limits';

export interface Document {
  text: string;
  tree: Node;
  value: JsonObject;
}

interface Range {
  offset: number;
  length: number;
}

const QUOTES = 'Put keys and text, formulas too, in straight double quotes.';
const SYNTAX: Record<string, [cause: string, fix: string]> = {
  InvalidSymbol: ['This is not JSON.', QUOTES],
  InvalidNumberFormat: ['This is not a number.', 'Write it like 0.5 or 1e-3.'],
  UnexpectedEndOfNumber: ['The number is cut short.', 'Write it like 0.5 or 1e-3.'],
  PropertyNameExpected: ['A key is expected here.', QUOTES],
  ValueExpected: ['A value is expected here.', 'Add one.'],
  ColonExpected: ['A colon is missing before this.', 'Add it between the key and its value.'],
  CommaExpected: ['A comma is missing before this.', 'Add it between the entries.'],
  CloseBraceExpected: ['An object is not closed.', 'Add the missing }.'],
  CloseBracketExpected: ['A list is not closed.', 'Add the missing ].'],
  EndOfFileExpected: ['Text follows the end of the experiment.', 'Remove it, or a } too many before it.'],
  UnexpectedEndOfComment: ['A comment is not closed.', 'Add the missing */.'],
  UnexpectedEndOfString: ['The text in quotes is not closed.', 'Add the missing ".'],
  InvalidEscapeCharacter: ['A backslash starts no escape here.', 'In a path, write / or \\\\ instead.'],
  InvalidUnicode: ['\\u is not followed by four hex digits.', 'In a path, write / or \\\\ instead.'],
};

export const SAVED_RESULT = [
  'This is a saved result, not an experiment.',
  'Run the experiment that it was saved from. To see it, open it in the editor, or use reperr report.',
] as const;
const DATA_FIX =
  'If it is a data file, "reperr new FILE" or New Experiment from Data writes an experiment for it.';

/** Told by its start, since a result may be far past the limit on an experiment's length. */
const isSavedResult = (text: string) =>
  /^\s*\{\s*"version":\s*\d+,\s*"kind":[^]{0,1000}("workbench":\s*"|"cases":\s*\[)/.test(text.slice(0, 2000));

/** Several lines, or binary, with nothing at the start that JSON or a comment could begin with. */
const isData = (text: string) =>
  /^\s*[^\s{[/]/.test(text) && /\n\s*\S|\0/.test(text) && !text.slice(0, 2000).includes('"kind"');

function problemAt(text: string, { offset, length }: Range, path: Path, cause: string, fix: string): Problem {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const column = lines[lines.length - 1].length + 1;
  return {
    path: shorten(path.join('.'), 200),
    cause: shorten(cause, LONGEST_SENTENCES),
    fix: shorten(fix, LONGEST_SENTENCES),
    offset,
    length,
    line: lines.length,
    column,
  };
}

/** The parser recurses, so depth is checked first. */
function tooDeep(text: string): Range | undefined {
  const scanner = createScanner(text, true);
  let depth = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const offset = scanner.getTokenOffset();
    if (text[offset] === '{' || text[offset] === '[') depth++;
    else if (text[offset] === '}' || text[offset] === ']') depth = Math.max(0, depth - 1);
    if (depth > LIMITS.nesting) return { offset, length: 1 };
  }
  return undefined;
}

function repeatedKey(node: Node, path: Path): { key: Node; path: Path } | undefined {
  const seen = new Set<string>();
  for (const [index, child] of (node.children ?? []).entries()) {
    const [key, value] = child.type === 'property' ? (child.children ?? []) : [undefined, child];
    const name = key ? String(key.value) : index;
    if (key && seen.has(String(name))) return { key, path: [...path, name] };
    if (key) seen.add(String(name));
    const found = value.children && repeatedKey(value, [...path, name]);
    if (found) return found;
  }
  return undefined;
}

function overflowing(node: Node): Node | undefined {
  if (node.type === 'number') return Number.isFinite(node.value) ? undefined : node;
  for (const child of node.children ?? []) {
    const found = overflowing(child);
    if (found) return found;
  }
  return undefined;
}

function parseWithin(text: string, errors: ParseError[]): Node | undefined {
  try {
    return parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    // Mismatched brackets can nest deeper than they count; the parser has noted the first by then.
    if (error instanceof RangeError && errors.length > 0) return undefined;
    throw error;
  }
}

export function parseDocument(source: string): Document | Problem {
  const text = source.replace(/^\uFEFF/, ' ');
  const start = { offset: 0, length: Math.min(1, text.length) };
  const refuse = (range: Range, cause: string, fix: string) => problemAt(text, range, [], cause, fix);
  if (isSavedResult(text)) return refuse(start, ...SAVED_RESULT);
  if (isData(text)) return refuse(start, 'This is not an experiment, which is a JSON object.', DATA_FIX);
  if (text.length > LIMITS.textLength) {
    const limit = formatNumber(LIMITS.textLength);
    return refuse(
      start,
      `The file is longer than the limit of ${limit} characters.`,
      'Keep data in data files.',
    );
  }
  const deep = tooDeep(text);
  if (deep)
    return refuse(deep, `Brackets nest past the limit of ${LIMITS.nesting}.`, 'Close or remove some.');
  const errors: ParseError[] = [];
  const tree = parseWithin(text, errors);
  if (errors.length > 0) {
    const known = SYNTAX[printParseErrorCode(errors[0].error)] as [string, string] | undefined;
    return refuse(errors[0], ...(known ?? ['This character is not allowed here.', 'Remove it.']));
  }
  if (tree?.type !== 'object') {
    const cause = tree ? 'An experiment is a JSON object.' : 'The file is empty.';
    return refuse(start, cause, 'Start with { "kind": "smoother" }, or from an example.');
  }
  const repeat = repeatedKey(tree, []);
  if (repeat)
    return problemAt(text, repeat.key, repeat.path, 'This key is given twice.', 'Remove one of them.');
  const huge = overflowing(tree);
  if (huge)
    return problemAt(
      text,
      huge,
      getNodePath(huge),
      'The value is not a finite number.',
      'Give a smaller one.',
    );
  return { text, tree, value: getNodeValue(tree) as JsonObject };
}

/** The node at a path and its key or, failing that, the deepest on the way. */
export function findNode(tree: Node, path: Path): { node: Node; key?: Node; exact: boolean } {
  let node = tree;
  let key: Node | undefined;
  for (const segment of path) {
    const children = node.children ?? [];
    const property = children.find((c) => c.type === 'property' && c.children?.[0].value === String(segment));
    const next = node.type === 'array' ? children.at(Number(segment)) : property?.children?.[1];
    if (!next || (node.type === 'array' && Number.isNaN(Number(segment)))) return { node, key, exact: false };
    [node, key] = [next, property?.children?.[0]];
  }
  return { node, key, exact: true };
}

/** Places a refusal on its own field, or on `place` when the value came from elsewhere. */
export function locate({ text, tree }: Document, error: InputError, place = error.path): Problem {
  const { node, key, exact } = findNode(tree, place);
  const multiline = text.slice(node.offset, node.offset + node.length).includes('\n');
  const isKey = error instanceof KeyError;
  const onKey = isKey || (node.children !== undefined && (!exact || multiline));
  const range = onKey ? (key ?? { offset: node.offset, length: 1 }) : node;
  const problem = problemAt(text, range, error.path, error.cause, error.fix);
  return exact && onKey === isKey && error.replacement
    ? { ...problem, replacement: error.replacement }
    : problem;
}
