/** The parser of mathjs's plain-number build, which starts six times as fast as the full one's. */
import type { MathJsInstance, MathNode } from 'mathjs';
import { create, parseDependencies } from 'mathjs/number';

let parser: MathJsInstance | undefined;

export function parseFormula(text: string): MathNode {
  return (parser ??= create({ parseDependencies })).parse(text);
}
