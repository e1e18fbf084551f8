/** Expected diagnostics of one gain. Equations are those of Ménard & Deshaies-Jacques (2018). */
import { inverseSum, meanDiagonal, type Spectra } from './spectra';

export function diagnose(actual: Spectra, assumed: Spectra, cutoff?: number) {
  const { n, b, o } = assumed;
  const w = inverseSum(assumed, cutoff);
  /** Over waves: g is the gain, and d the innovation variance. */
  const mean = (term: (g: number, d: number, k: number) => number) =>
    meanDiagonal(n, (k) => term(b[k] * w[k], actual.b[k] + actual.o[k], k));
  return {
    dfs: n * mean((g) => g),
    twiceJb: n * mean((g, d, k) => g * d * w[k]),
    twiceJo: n * mean((_, d, k) => o[k] * w[k] * d * w[k]),
    analysisVariance: {
      actual: mean((g, _, k) => (1 - g) ** 2 * actual.b[k] + g * g * actual.o[k]),
      perceived: mean((g, _, k) => (1 - g) * b[k]),
      desroziers: mean((g, d) => g * (1 - g) * d), // (20)
      hollingsworthLonnberg: mean((g, d, k) => o[k] - (1 - g) ** 2 * d), // (18)
      menard: mean((g, d, k) => b[k] - g * g * d), // (19)
    },
    // Δ(B + R) = E[ddᵀ] − (B + R), by (25).
    delta: {
      mean: mean((_, d, k) => d * w[k] - 1),
      desroziers: mean((g, d, k) => g * (1 - g) * (d - b[k] - o[k])), // (A18)
      hollingsworthLonnberg: mean((g, d, k) => (1 - g) ** 2 * (d - b[k] - o[k])), // (A12)
      menard: mean((g, d, k) => g * g * (d - b[k] - o[k])), // (A15)
    },
  };
}

type Diagnosed = ReturnType<typeof diagnose>;

/** 2J_b, 2J_o and 2J at the minimum, against what consistent statistics give (Desroziers et al. 2009, 2). */
export function costTerms({ dfs, twiceJb, twiceJo }: Diagnosed, n: number) {
  const term = (expected: number, consistent: number, least = 0) => ({
    expected,
    consistent,
    ratio: consistent > least ? expected / consistent : undefined,
  });
  return {
    background: term(twiceJb, dfs),
    // n − DFS is a difference, so it may be rounding alone.
    observations: term(twiceJo, n - dfs, 1e-9),
    total: { expected: twiceJb + twiceJo, consistent: n, ratio: (twiceJb + twiceJo) / n },
  };
}

/** What each estimate adds to the perceived variance: its Δ term, with its sign (Appendix B). */
export const signedDeltas = ({ desroziers, hollingsworthLonnberg, menard }: Diagnosed['delta']) => ({
  desroziers,
  hollingsworthLonnberg: -hollingsworthLonnberg,
  menard: -menard,
});
