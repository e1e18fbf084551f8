/** How likely a panel's O−B is under a sum of correlated scales and uncorrelated noise, fitted by Fisher scoring. */
import { cholesky, choleskyInverse, choleskySolve, logDeterminant } from '../../numerics/cholesky';
import {
  add,
  addDiagonal,
  frobeniusDot,
  fromFunction,
  identity,
  scale,
  subtract,
  trace,
  transpose,
  type Matrix,
} from '../../numerics/matrix';
import { multiply, sandwich } from '../../numerics/products';
import { tabulate } from '../../numerics/vectors';
import type { Correlation } from '../correlation';
import { correlationBetween } from './network';
import type { Panel } from './panel';

/** Its variance is a share of var(O−B). */
export type Scale = Correlation & { variance: number };

interface Model {
  x: Float64Array;
  parts: Matrix[];
  W: Matrix;
  deviance: number;
}

const MOST_STEPS = 15;
/** In the logarithms of the parameters: the step of a derivative, and the longest step of the search. */
const [NUDGE, LONGEST] = [1e-4, 1];
/** In −2 ln L of all the times. */
const NEGLIGIBLE = 0.3;

/** The least −2 ln L over all the times, less a constant; infinite if the start is no covariance. */
export function leastDeviance(panel: Panel, start: Scale[], noise: number, tick: () => void): number {
  const n = panel.products.rows;
  const S = scale(panel.products, n / trace(panel.products));
  // x holds the logarithms of each scale's variance and length, and then of the noise.
  const partOf = (x: Float64Array, k: number, nudge = 0) =>
    scale(
      correlationBetween({ ...start[k], length: Math.exp(x[2 * k + 1] + nudge) }, panel.vectors),
      Math.exp(x[2 * k]),
    );
  const modelAt = (x: Float64Array): Model | undefined => {
    tick();
    const parts = start.map((_, k) => partOf(x, k));
    const factor = cholesky(addDiagonal(parts.reduce(add), Math.exp(x[x.length - 1])));
    if (!factor) return undefined;
    const W = choleskyInverse(factor);
    return { x, parts, W, deviance: panel.times * (logDeterminant(factor) + frobeniusDot(W, S)) };
  };
  const scoring = (x: Float64Array, parts: Matrix[], W: Matrix) => {
    const slopes = [
      ...parts.flatMap((part, k) => [part, scale(subtract(partOf(x, k, NUDGE), part), 1 / NUDGE)]),
      scale(identity(n), Math.exp(x[x.length - 1])),
    ];
    const misfit = subtract(sandwich(W, S), W);
    const weighted = slopes.map((slope, k) =>
      k < x.length - 1 ? multiply(W, slope) : scale(W, slope.data[0]),
    );
    const turned = weighted.map(transpose);
    // Only its lower triangle is read.
    const information = fromFunction(x.length, x.length, (i, j) =>
      j > i ? 0 : frobeniusDot(weighted[i], turned[j]),
    );
    return { information, score: tabulate(x.length, (i) => frobeniusDot(misfit, slopes[i])) };
  };

  const logs = [...start.flatMap(({ variance, length }) => [variance, length]), noise].map(Math.log);
  let best = modelAt(Float64Array.from(logs));
  if (!best) return Infinity;
  let damping = 0.01;
  let local = scoring(best.x, best.parts, best.W);
  for (let step = 0; step < MOST_STEPS; step++) {
    const factor = cholesky(addDiagonal(local.information, damping));
    if (!factor) break;
    const move = choleskySolve(factor, local.score);
    const longest = Math.max(LONGEST, ...move.map(Math.abs));
    const next: Model | undefined = modelAt(best.x.map((x, i) => x + (move[i] * LONGEST) / longest));
    if (!next || !(next.deviance < best.deviance)) {
      damping *= 10;
      continue;
    }
    if (best.deviance - next.deviance < NEGLIGIBLE) return next.deviance;
    best = next;
    local = scoring(best.x, best.parts, best.W);
  }
  return best.deviance;
}
