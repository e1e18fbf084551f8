import { create, unitDependencies, type MathJsInstance } from 'mathjs';

let units: MathJsInstance | undefined;

/** How many of `base` make one `name`, if that is a unit of the same quantity. */
export function unitSize(name: string, base: string): number | undefined {
  try {
    return (units ??= create({ unitDependencies })).unit(1, name).toNumber(base);
  } catch {
    return undefined;
  }
}
