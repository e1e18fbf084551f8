/**
 * The joint moments of two quantities, to the fourth order. They are summed about a pivot near the mean, so a
 * large bias costs no digits, and those of two samples merge into those of the whole.
 */
import { mean } from '../../numerics/vectors';

export type Pivot = [u: number, v: number];

export interface Moments {
  pivot: Pivot;
  /** sums[5i + j] = Σ (u − pivot₀)ⁱ (v − pivot₁)ʲ for i + j ≤ 4. */
  sums: number[];
}

/** The combination αu + βv. */
export type Combination = readonly [alpha: number, beta: number];
export const U: Combination = [1, 0];
export const V: Combination = [0, 1];

export const countOf = (moments: Moments) => moments.sums[0];

export function momentsOf(u: Float64Array, v: Float64Array = u): Moments {
  const pivot: Pivot = u.length > 0 ? [mean(u), mean(v)] : [0, 0];
  const [pu, pv] = pivot;
  const s = new Float64Array(25);
  s[0] = u.length;
  for (let row = 0; row < u.length; row++) {
    const x = u[row] - pu;
    const y = v[row] - pv;
    const xx = x * x;
    const xy = x * y;
    const yy = y * y;
    s[5] += x;
    s[1] += y;
    s[10] += xx;
    s[6] += xy;
    s[2] += yy;
    s[15] += xx * x;
    s[11] += xx * y;
    s[7] += x * yy;
    s[3] += yy * y;
    s[20] += xx * xx;
    s[16] += xx * xy;
    s[12] += xx * yy;
    s[8] += xy * yy;
    s[4] += yy * yy;
  }
  return { pivot, sums: Array.from(s) };
}

/** Adds d to each value behind the sums of its powers from 0 up to `most`, which lie `step` apart (Taylor's shift). */
function shift(sums: number[], first: number, step: number, most: number, d: number): void {
  for (let least = 1; least <= most; least++)
    for (let power = most; power >= least; power--)
      sums[first + power * step] += d * sums[first + (power - 1) * step];
}

/** The same sample about another pivot. */
export function about({ pivot: old, sums }: Moments, pivot: Pivot): Moments {
  const moved = sums.slice();
  for (let j = 0; j < 4; j++) shift(moved, j, 5, 4 - j, old[0] - pivot[0]);
  for (let i = 0; i < 4; i++) shift(moved, 5 * i, 1, 4 - i, old[1] - pivot[1]);
  return { pivot, sums: moved };
}

/** Those of u with itself. */
export function firstOf({ pivot: [u], sums }: Moments): Moments {
  return { pivot: [u, u], sums: sums.map((_, at) => sums.at(5 * (Math.floor(at / 5) + (at % 5))) ?? 0) };
}

export function meansOf({ pivot, sums }: Moments): Pivot {
  return [pivot[0] + sums[5] / sums[0], pivot[1] + sums[1] / sums[0]];
}

export const centred = (moments: Moments) => about(moments, meansOf(moments));
export const uncentred = (moments: Moments) => about(moments, [0, 0]);

export function mergeMoments(first: Moments, second: Moments): Moments {
  if (countOf(first) === 0) return second;
  if (countOf(second) === 0) return first;
  const share = countOf(second) / (countOf(first) + countOf(second));
  const between = (i: number) => first.pivot[i] + share * (second.pivot[i] - first.pivot[i]);
  const pivot: Pivot = [between(0), between(1)];
  const [one, other] = [about(first, pivot), about(second, pivot)];
  return { pivot, sums: one.sums.map((sum, i) => sum + other.sums[i]) };
}

/** The mean of a product of up to four combinations, each taken about the pivot. */
export function meanProduct({ sums }: Moments, ...factors: Combination[]): number {
  const expand = (k: number, index: number): number =>
    k === factors.length
      ? sums[index]
      : factors[k][0] * expand(k + 1, index + 5) + factors[k][1] * expand(k + 1, index + 1);
  return expand(0, 0) / sums[0];
}
