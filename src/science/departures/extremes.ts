/** The two ends of a sample, in bounded size. Those of two samples merge into exactly those of the whole. */

export const MOST_VALUES = 32;

/** The greatest distinct values, from the greatest down, and how many rows have each. */
export interface Tail {
  values: number[];
  counts: number[];
}

export interface Extremes {
  count: number;
  sum: number;
  squares: number;
  /** The lower tail is that of the negated sample. */
  tails: [lower: Tail, upper: Tail];
}

/** Gives the value that a row must now reach to enter. */
function insert({ values, counts }: Tail, value: number, count: number): number {
  let at = values.length;
  while (at > 0 && values[at - 1] < value) at--;
  if (at > 0 && values[at - 1] === value) counts[at - 1] += count;
  else if (at < MOST_VALUES) {
    for (let i = Math.min(values.length, MOST_VALUES - 1); i > at; i--) {
      values[i] = values[i - 1];
      counts[i] = counts[i - 1];
    }
    values[at] = value;
    counts[at] = count;
  }
  return values.length < MOST_VALUES ? -Infinity : values[MOST_VALUES - 1];
}

/** Of the values, each over its divisor if there are any. A row whose divisor is not positive is left out. */
export function extremesOf(values: Float64Array, divisors?: Float64Array): Extremes {
  const [lower, upper] = [0, 1].map((): Tail => ({ values: [], counts: [] }));
  let count = 0;
  let sum = 0;
  let squares = 0;
  let low = -Infinity;
  let high = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (divisors && !(divisors[row] > 0)) continue;
    const value = divisors ? values[row] / divisors[row] : values[row];
    count++;
    sum += value;
    squares += value * value;
    if (value >= high) high = insert(upper, value, 1);
    if (-value >= low) low = insert(lower, -value, 1);
  }
  return { count, sum, squares, tails: [lower, upper] };
}

/** Those of the same sample over one positive divisor. */
export function dividedBy({ count, sum, squares, tails }: Extremes, divisor: number): Extremes {
  const divide = ({ values, counts }: Tail) => ({ values: values.map((value) => value / divisor), counts });
  return {
    count,
    sum: sum / divisor,
    squares: squares / divisor ** 2,
    tails: [divide(tails[0]), divide(tails[1])],
  };
}

function mergeTails(a: Tail, b: Tail): Tail {
  const both = { values: [...a.values], counts: [...a.counts] };
  b.values.forEach((value, i) => insert(both, value, b.counts[i]));
  return both;
}

export function mergeExtremes(a: Extremes, b: Extremes): Extremes {
  return {
    count: a.count + b.count,
    sum: a.sum + b.sum,
    squares: a.squares + b.squares,
    tails: [mergeTails(a.tails[0], b.tails[0]), mergeTails(a.tails[1], b.tails[1])],
  };
}
