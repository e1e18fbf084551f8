/** The order and the spelling of labels. */
import type { Label } from '../data/observations/observations';

/** Numbers by size, then text in natural order, then what has no label. */
export function compareLabels(a: Label | null, b: Label | null): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  const padded = (label: Label) => String(label).replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  const [x, y] = padded(a) === padded(b) ? [a, b] : [padded(a), padded(b)];
  return Number(x > y) - Number(x < y);
}

/** What two spellings of a label share, when a user names it. */
export const looseLabel = (label: Label) => String(label).trim().toLowerCase();
