/**
 * The one file that imports mathjs: only its parser and its table of units, each built on first use.
 * The parser of the plain-number build starts six times as fast as the full one.
 */
import { create, unitDependencies, type MathJsInstance, type MathNode } from 'mathjs';
import { create as createPlain, parseDependencies } from 'mathjs/number';

let parser: MathJsInstance | undefined;
let units: MathJsInstance | undefined;

export function parseFormula(text: string): MathNode {
  return (parser ??= createPlain({ parseDependencies })).parse(text);
}

/** How many of `base` make one `name`, if that is a unit of the same quantity. */
export function unitSize(name: string, base: string): number | undefined {
  try {
    return (units ??= create({ unitDependencies })).unit(1, name).toNumber(base);
  } catch {
    return undefined;
  }
}
