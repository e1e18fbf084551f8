import type { Case, Coordinates, Value, Values } from '../results/result';
import type { Outcome, RawValue } from './kind';

/** Plain nested arrays, or undefined if any entry is not finite. */
function toValue(raw: RawValue): Value | undefined {
  if (typeof raw === 'number') return Number.isFinite(raw) ? raw : undefined;
  const entries = new Array<Value>(raw.length);
  for (let i = 0; i < raw.length; i++) {
    const entry = toValue(raw[i]);
    if (entry === undefined) return undefined;
    entries[i] = entry;
  }
  return entries;
}

export function countNumbers(value: Value): number {
  if (typeof value === 'number') return 1;
  return Array.isArray(value[0])
    ? value.reduce<number>((sum, row) => sum + countNumbers(row), 0)
    : value.length;
}

/** The last guard of the promise that a result holds no NaN. */
export function toCase(outcome: Outcome, at: Coordinates): Case {
  const values: Values = {};
  const warnings = [...outcome.warnings];
  for (const [name, raw] of Object.entries(outcome.values)) {
    if (raw === undefined) continue;
    const value = toValue(raw);
    if (value === undefined)
      warnings.push(`${name} is left out: it is undefined or overflows for these inputs.`);
    else values[name] = value;
  }
  return { at: { ...at, ...outcome.at }, values, warnings };
}
