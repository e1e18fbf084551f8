import { isObject } from '../results/json';
import type { Json } from '../results/result';

const WIDTH = 78;

function oneLine(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}: ${oneLine(inner)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

/** As a person would write it: on one line what fits there, and numbers filling their lines. */
function layOut(value: Json, indent: string, taken: number): string {
  const short = oneLine(value);
  if (typeof value !== 'object' || value === null || (indent && taken + short.length <= WIDTH)) return short;
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    const lines = value.every((item) => typeof item === 'number')
      ? (value.join(', ').match(/\S.{0,66}(?=, |$)(?:, )?/g) ?? []).map((line) => line.replace(/, $/, ''))
      : value.map((item) => layOut(item, inner, inner.length));
    return `[\n${lines.map((line) => inner + line).join(',\n')}\n${indent}]`;
  }
  const lines = Object.entries(value).map(([key, item]) => {
    const start = `${inner}${JSON.stringify(key)}: `;
    return start + layOut(item, inner, start.length);
  });
  return `{\n${lines.join(',\n')}\n${indent}}`;
}

export function experimentText(experiment: Record<string, Json>, comment: string): string {
  const plain = JSON.parse(JSON.stringify(experiment)) as Json;
  return `// ${comment.replace(/\s+/g, ' ')}\n${layOut(plain, '', 0)}\n`;
}
