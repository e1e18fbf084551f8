/** The minimum of a smooth function of a positive number, when each value takes seconds and may be awaited. */

interface Trial {
  x: number;
  value: number;
}

interface CostlySearch {
  low: number;
  high: number;
  /** Where to look first: at least two points within the bounds. */
  start: number[];
  /** In ln x. */
  tolerance?: number;
}

/** In ln x. The vertex of a parabola through points this close is right to about its square. */
const TOLERANCE = 2e-3;
const MOST_TRIALS = 60;

/** The next ln x to try, or undefined once the minimum is found. Trials are sorted, with x in logs. */
function propose(trials: Trial[], low: number, high: number, tolerance: number): number | undefined {
  const k = trials.reduce((best, trial, i) => (trial.value < trials[best].value ? i : best), 0);
  const best = trials[k];
  if (k === 0 || k === trials.length - 1) {
    const inner = trials[k === 0 ? 1 : k - 1];
    const outward = Math.min(high, Math.max(low, best.x + 2 * (best.x - inner.x)));
    if (outward !== best.x) return outward;
    // On a bound, the minimum may still lie just inside it.
    return Math.abs(inner.x - best.x) > 0.1 ? best.x + 0.25 * (inner.x - best.x) : undefined;
  }
  const [left, right] = [trials[k - 1], trials[k + 1]];
  const vertex = ([a, b]: Trial[]) => {
    const [p, q] = [(best.x - a.x) * (best.value - b.value), (best.x - b.x) * (best.value - a.value)];
    return best.x - ((best.x - a.x) * p - (best.x - b.x) * q) / (2 * (p - q));
  };
  const nearest = trials
    .filter((each) => each !== best)
    .sort((a, b) => Math.abs(a.x - best.x) - Math.abs(b.x - best.x));
  const wider = best.x - left.x > right.x - best.x ? left : right;
  const next = [vertex(nearest), vertex([left, right])].find((x) => x > left.x && x < right.x);
  if (next === undefined) return right.x - left.x < tolerance ? undefined : (best.x + wider.x) / 2;
  if (Math.abs(next - best.x) > tolerance / 10) return next;
  // A vertex on the best point proves nothing while the others are far away.
  const reach = Math.abs(nearest[0].x - best.x) * Math.abs(nearest[1].x - best.x);
  return reach < tolerance
    ? undefined
    : best.x + Math.sign(wider.x - best.x) * Math.min(10 * tolerance, Math.abs(wider.x - best.x) / 2);
}

/** Walks downhill from the start until the minimum is bracketed, then fits parabolas. */
export async function minimiseCostly(
  f: (x: number) => Promise<number>,
  { low, high, start, tolerance = TOLERANCE }: CostlySearch,
) {
  const [from, to] = [Math.log(low), Math.log(high)];
  const trials: (Trial & { exact: number })[] = [];
  const attempt = async (exact: number, x = Math.log(exact)) => {
    trials.push({ x, exact, value: await f(exact) });
    trials.sort((a, b) => a.x - b.x);
  };
  for (const x of new Set(start)) await attempt(x);
  for (
    let x = propose(trials, from, to, tolerance);
    x !== undefined && trials.length < MOST_TRIALS;
    x = propose(trials, from, to, tolerance)
  ) {
    await attempt(x === from ? low : x === to ? high : Math.exp(x), x);
  }
  const best = trials.reduce((least, trial) => (trial.value < least.value ? trial : least));
  return { x: best.exact, value: best.value, onBound: best.exact === low || best.exact === high };
}
