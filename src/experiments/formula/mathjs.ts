/** The one file that imports mathjs: only its parser and its table of units. */
import { create, parseDependencies, unitDependencies, type MathJsInstance, type MathNode } from 'mathjs';

let instance: MathJsInstance | undefined;
const math = () => (instance ??= create({ parseDependencies, unitDependencies }));

export function parseFormula(text: string): MathNode {
  return math().parse(text);
}

/** How many of `base` make one `name`, if that is a unit of the same quantity. */
export function unitSize(name: string, base: string): number | undefined {
  try {
    return math().unit(1, name).toNumber(base);
  } catch {
    return undefined;
  }
}
