import { note } from '../data/warning';
import type { RawCase, RawValue } from '../kinds/kind';
import type { Case, Coordinates, Value, Values } from '../results/result';
import { caseWarnings } from '../results/warnings';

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
export function toCase(computed: RawCase, at: Coordinates): Case {
  const values: Values = {};
  const warnings = [...computed.warnings];
  for (const [name, raw] of Object.entries(computed.values)) {
    if (raw === undefined) continue;
    const value = toValue(raw);
    if (value === undefined)
      warnings.push(
        note('undefined-value', `${name} is left out: it is undefined or overflows for these inputs.`),
      );
    else values[name] = value;
  }
  return { at: { ...at, ...computed.at }, name: computed.name, values, ...caseWarnings(warnings) };
}
