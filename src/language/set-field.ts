/** Writes one value into an experiment's text as a person would, and leaves its comments and layout alone. */
import type { Edit, Node } from 'jsonc-parser';
import type { Json } from '../results/result';
import { findNode, parseDocument } from './document';
import { inlineText } from './experiment-text';

const endOf = ({ offset, length }: Node) => offset + length;
const lineStart = (text: string, offset: number) => text.lastIndexOf('\n', offset - 1) + 1;
const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;

function addProperty(text: string, object: Node, property: string): Edit {
  const last = object.children?.at(-1);
  if (!last) return { offset: object.offset + 1, length: 0, content: ` ${property} ` };
  const tail = text.slice(endOf(last), endOf(object) - 1);
  const lastBreak = /\r?\n(?=[ \t]*$)/.exec(tail);
  if (!lastBreak) return { offset: endOf(last), length: 0, content: `, ${property}` };
  // It goes below any comment on the last line, and keeps the writer's habit of a trailing comma.
  const trailingComma = tail.replace(COMMENTS, '').includes(',');
  const indent = /^[ \t]*/.exec(text.slice(lineStart(text, last.offset)))?.[0] ?? '';
  const line = `${lastBreak[0]}${indent}${property}${trailingComma ? ',' : ''}`;
  const above = tail.slice(0, lastBreak.index);
  return { offset: endOf(last), length: above.length, content: `${trailingComma ? '' : ','}${above}${line}` };
}

const nested = (keys: string[], value: Json): Json =>
  keys.reduceRight((inner, key) => ({ [key]: inner }), value);

function editFor(text: string, tree: Node, keys: string[], value: Json): Edit {
  let depth = keys.length;
  while (!findNode(tree, keys.slice(0, depth)).exact) depth--;
  const { node } = findNode(tree, keys.slice(0, depth));
  const missing = keys.slice(depth);
  if (missing.length === 0 || node.type !== 'object')
    return { offset: node.offset, length: node.length, content: inlineText(nested(missing, value)) };
  const property = `${JSON.stringify(missing[0])}: ${inlineText(nested(missing.slice(1), value))}`;
  return addProperty(text, node, property);
}

/** The text with these values at their dotted paths. Undefined if it is not JSON. */
export function withFields(text: string, fields: Record<string, Json>): string | undefined {
  let written = text;
  for (const [path, value] of Object.entries(fields)) {
    const parsed = parseDocument(written);
    if (!('tree' in parsed)) return undefined;
    const { offset, length, content } = editFor(written, parsed.tree, path.split('.'), value);
    written = written.slice(0, offset) + content + written.slice(offset + length);
  }
  return written;
}
