/** A case of a sweep, for people: as a short label, and in words. */
import { withUnit } from '../../numerics/units';
import { formatList } from '../../numerics/wording';
import { formatJson } from '../../results/coordinates';
import type { Coordinates, Json } from '../../results/result';
import type { SweepAxis } from '../kind';

/** "Truth covariance (1, 2)" for truth.covariance.0.1: people count entries from 1. */
function pathInWords(path: string): string {
  const words = path
    .replace(/(?:\.\d+)+(?=\.|$)/g, (run) => {
      const entries = run.slice(1).split('.');
      return ` (${entries.map((entry) => Number(entry) + 1).join(', ')})`;
    })
    .replaceAll('.', ' ')
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

/** The field's own name, unless it has none or shares it with another that is swept. */
export function fieldName({ path, label }: SweepAxis, axes: readonly SweepAxis[]): string {
  const shared = axes.filter((each) => each.label === label).length > 1;
  return label === path || shared ? pathInWords(path) : label;
}

/** The name inside a sentence, without its symbol. */
function fieldInWords(axis: SweepAxis, axes: readonly SweepAxis[]): string {
  const name = fieldName(axis, axes);
  // A symbol may be a word of the name, as in "Coarsening factor".
  const symbol = /^[a-z]{3,}$/.test(axis.symbol ?? '') ? undefined : axis.symbol;
  const bare = symbol && name.endsWith(` ${symbol}`) ? name.slice(0, -symbol.length - 1) : name;
  return bare[0].toLowerCase() + bare.slice(1);
}

const valueText = (value: Json, axis?: SweepAxis) =>
  withUnit(formatJson(value), typeof value === 'number' ? axis?.unit : undefined);

/** "M = 16, L = 200 km": a case's short name, in the fields' symbols where those are unambiguous. */
export function caseLabel(at: Coordinates, axes: readonly SweepAxis[]): string {
  return Object.entries(at)
    .map(([path, value]) => {
      const axis = axes.find((each) => each.path === path);
      const unique = axes.filter((each) => each.symbol === axis?.symbol).length === 1;
      const name = axis ? (unique && axis.symbol) || fieldInWords(axis, axes) : path;
      return `${name} = ${valueText(value, axis)}`;
    })
    .join(', ');
}

/** "16 model points and a footprint width of 200 km", to follow "with". Fields that do not vary are left out. */
export function caseInWords(at: Coordinates, axes: readonly SweepAxis[]): string {
  const varied = axes.filter(({ path, length }) => length > 1 && path in at);
  return formatList(
    varied.map((axis) => {
      const [name, value] = [fieldInWords(axis, axes), at[axis.path]];
      if (typeof value === 'string') return `the ${name} "${value}"`;
      if (typeof value !== 'number') return `the ${name} ${formatJson(value)}`;
      if (!axis.unit && Number.isInteger(value) && /[^su]s$/.test(name))
        return `${valueText(value)} ${value === 1 ? name.slice(0, -1) : name}`;
      const amount = valueText(value, axis).replace(/^(1 [a-z]{4,})s$/, '$1');
      return `${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name} of ${amount}`;
    }),
  );
}
