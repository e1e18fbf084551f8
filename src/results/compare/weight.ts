/** How much a change matters. It orders the changes, and never decides whether there is one. */
import type { Value, Values } from '../result';

/** Below this share of its like, a number is rounding error; its root, for one that may be the root of a variance. */
const ROUNDING = 1e-13;
/** A number below this share of its like is measured against that share, and not against itself. */
const SMALL = 0.1;

type Dimension = 'squared' | 'plain' | 'other';

/** Results carry no units, so the name must tell what is in the data's unit, or in its square. */
function dimensionOf(name: string): Dimension {
  if (/^checks\.|ratio|factor|correlation|length|count|pairs|gain|share|fraction/i.test(name)) return 'other';
  if (/[vV]ariance|\bvar[A-Z]|Column|^matrix\.|^split\.|²/.test(name)) return 'squared';
  return /rms|sigma|σ|mean|bias|spread|error/i.test(name) ? 'plain' : 'other';
}

export const entriesOf = (value: Value): number[] => ([value] as unknown[]).flat(Infinity) as number[];

export const sizeOf = (value: Value): number =>
  entriesOf(value).reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);

export interface Weight {
  /** From 0 to 1: the relative change, less for a number that is small among its like. */
  weight: number;
  rounding: boolean;
}

/** Weighs a change of `gap` in a number of `size`, among the values that one case has in both results. */
export function scalesOf(both: Values[]): (name: string, gap: number, size: number) => Weight {
  const spreads = both
    .flatMap((values) => Object.entries(values))
    .flatMap(([name, value]) => {
      const dimension = dimensionOf(name);
      return dimension === 'other' ? [] : sizeOf(value) ** (dimension === 'squared' ? 0.5 : 1) || [];
    })
    .sort((a, b) => a - b);
  // The upper quartile bears both many zeros and a few names that mislead.
  const spread = spreads.at(Math.floor(0.75 * spreads.length)) ?? 0;
  return (name, gap, size) => {
    const dimension = dimensionOf(name);
    const like = { squared: spread ** 2, plain: spread, other: 1 }[dimension];
    const rounding =
      size <= like * (/rms|sigma|σ/i.test(name) && dimension === 'plain' ? Math.sqrt(ROUNDING) : ROUNDING);
    return { weight: rounding ? 0 : Math.min(1, gap / Math.max(size, SMALL * like)), rounding };
  };
}
