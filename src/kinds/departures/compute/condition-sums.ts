/** The sums that show whether the conditions of the estimates hold: the ends of O−B, and the noise of DFS and s_o². */
import { numbersOf, type Rows } from '../../../observations/rows';
import { dividedBy, extremesOf, mergeExtremes, type Extremes } from '../../../science/departures/extremes';

/** What a background check divides O−B by: nothing, σ_o, or √(σ_o² + σ_b²). */
export const SCALES = ['plain', 'sigmaO', 'total'] as const;

/** Of O−B over a scale. Where all rows have one divisor, that number stands for them: they are the plain ones over it. */
type Scaled = Extremes | number | undefined;

export interface ConditionSums {
  extremes: { plain: Extremes; sigmaO: Scaled; total: Scaled };
  /** Over the rows with O−A and σ_o: the squares of each row's term in DFS, and in s_o². */
  dfsSquares: number;
  ivanovSquares: number;
  /** The rows with O−A and σ_b, and their Σσ_b². */
  countB: number;
  varianceB: number;
}

function isUniform(values: Float64Array): boolean {
  for (let row = 1; row < values.length; row++) if (values[row] !== values[0]) return false;
  return values[0] > 0;
}

function totalOf(sigmaO: Float64Array, sigmaB: Float64Array): Float64Array {
  const total = new Float64Array(sigmaO.length);
  for (let row = 0; row < total.length; row++)
    total[row] = Math.sqrt(sigmaO[row] * sigmaO[row] + sigmaB[row] * sigmaB[row]);
  return total;
}

function extremesByScale(block: Rows): ConditionSums['extremes'] {
  const [omb, sigmaO, sigmaB] = [numbersOf(block, 'omb'), block.numbers('sigmaO'), block.numbers('sigmaB')];
  const over = (divisors?: Float64Array) =>
    divisors && (isUniform(divisors) ? divisors[0] : extremesOf(omb, divisors));
  const total = sigmaO && sigmaB && totalOf(sigmaO, sigmaB);
  return { plain: extremesOf(omb), sigmaO: over(sigmaO), total: over(total) };
}

/** @param paired The block's rows that have O−A. */
export function sumConditions(block: Rows, paired: Rows): ConditionSums {
  const [b, a] = [numbersOf(paired, 'omb'), numbersOf(paired, 'oma')];
  const [sigmaO, sigmaB] = [paired.numbers('sigmaO'), paired.numbers('sigmaB')];
  let dfsSquares = 0;
  let ivanovSquares = 0;
  let countB = 0;
  let varianceB = 0;
  for (let row = 0; sigmaO && row < b.length; row++) {
    if (!(sigmaO[row] > 0)) continue;
    const weighted = a[row] / (sigmaO[row] * sigmaO[row]);
    const dfs = weighted * (b[row] - a[row]);
    const ivanov = weighted * b[row];
    dfsSquares += dfs * dfs;
    ivanovSquares += ivanov * ivanov;
  }
  for (let row = 0; sigmaB && row < b.length; row++) {
    if (!(sigmaB[row] >= 0)) continue;
    countB++;
    varianceB += sigmaB[row] * sigmaB[row];
  }
  return { extremes: extremesByScale(block), dfsSquares, ivanovSquares, countB, varianceB };
}

export function mergeConditions(a: ConditionSums, b: ConditionSums): ConditionSums {
  const merged = (scale: 'sigmaO' | 'total'): Scaled => {
    if (a.extremes[scale] === b.extremes[scale] && typeof a.extremes[scale] !== 'object')
      return a.extremes[scale];
    const [first, second] = [a, b].map(({ extremes: { plain, [scale]: scaled } }) =>
      typeof scaled === 'number' ? dividedBy(plain, scaled) : scaled,
    );
    return first && second ? mergeExtremes(first, second) : (first ?? second);
  };
  const plain = mergeExtremes(a.extremes.plain, b.extremes.plain);
  return {
    extremes: { plain, sigmaO: merged('sigmaO'), total: merged('total') },
    dfsSquares: a.dfsSquares + b.dfsSquares,
    ivanovSquares: a.ivanovSquares + b.ivanovSquares,
    countB: a.countB + b.countB,
    varianceB: a.varianceB + b.varianceB,
  };
}
