// Minima and roots in one variable, by the methods of Brent (1973), chapters 4 and 5.

interface Minimum {
  x: number;
  value: number;
}

interface ScanOptions {
  /** Space the scan, and refine, in ln x. Both bounds must then be positive. */
  log?: boolean;
  /** How many points to scan, both bounds included. */
  points?: number;
  /** The accuracy sought, as a fraction of the interval that is refined. */
  tolerance?: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;
const MAX_STEPS = 500;

function evaluate(f: (x: number) => number, x: number): Minimum {
  const value = f(x);
  return { x, value: Number.isNaN(value) ? Infinity : value };
}

/** The step from the first point to the vertex of the parabola through all three. */
function parabolicStep(best: Minimum, second: Minimum, third: Minimum): number {
  const r = (best.x - second.x) * (best.value - third.value);
  const q = (best.x - third.x) * (best.value - second.value);
  return ((best.x - third.x) * q - (best.x - second.x) * r) / (2 * (r - q));
}

function refine(
  f: (x: number) => number,
  low: number,
  high: number,
  start: Minimum,
  tolerance: number,
): Minimum {
  const least = tolerance * (high - low) + 2 * Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
  let [best, second, third] = [start, start, start];
  let [step, earlier] = [0, 0];
  for (let count = 0; count < MAX_STEPS && Math.max(best.x - low, high - best.x) > 2 * least; count++) {
    const wider = (best.x < (low + high) / 2 ? high : low) - best.x;
    const guess = parabolicStep(best, second, third);
    const target = best.x + guess;
    if (
      Math.abs(earlier) > least &&
      Math.abs(guess) < Math.abs(earlier) / 2 &&
      target > low &&
      target < high
    ) {
      earlier = step;
      step = Math.min(target - low, high - target) < 2 * least ? Math.sign(wider) * least : guess;
    } else [earlier, step] = [wider, GOLDEN * wider];

    const trial = evaluate(f, best.x + (step < 0 ? Math.min(step, -least) : Math.max(step, least)));
    if (trial.value < best.value) {
      if (trial.x < best.x) high = best.x;
      else low = best.x;
      [best, second, third] = [trial, best, second];
    } else {
      if (trial.x < best.x) low = trial.x;
      else high = trial.x;
      if (trial.value <= second.value || second === best) [second, third] = [trial, second];
      else if (trial.value <= third.value || third === best || third === second) third = trial;
    }
  }
  return best;
}

function requireInterval(low: number, high: number): void {
  if (!(low <= high && Number.isFinite(high - low)))
    throw new RangeError('A search needs finite bounds in rising order, and positive ones on a log scale.');
}

/** Scans [low, high], then refines round the best point. With onBound, the true minimum may lie beyond. */
export function scanMinimise(
  f: (x: number) => number,
  low: number,
  high: number,
  { log = false, points = 25, tolerance = 1e-8 }: ScanOptions = {},
): Minimum & { onBound: boolean } {
  const [from, to] = log ? [Math.log(low), Math.log(high)] : [low, high];
  requireInterval(from, to);
  const last = Math.max(points - 1, 1);
  const position = (index: number): number => {
    if (index === 0 || index === last) return index === 0 ? low : high;
    const t = from + ((to - from) * index) / last;
    return log ? Math.exp(t) : t;
  };
  const atIndex = (index: number): number => f(position(index));
  const scan = Array.from({ length: last + 1 }, (_, index) => evaluate(atIndex, index));
  const start = scan.reduce((best, point) => (point.value < best.value ? point : best));
  if (start.value === Infinity)
    throw new RangeError(`The function is nowhere finite from ${low} to ${high}.`);

  const found = refine(atIndex, Math.max(start.x - 1, 0), Math.min(start.x + 1, last), start, tolerance);
  // Beside a bound, a gain no larger than rounding is not an interior minimum.
  const noGain = start.value - found.value <= 16 * Number.EPSILON * Math.abs(start.value);
  const onBound = (start.x === 0 || start.x === last) && noGain;
  const { x, value } = onBound ? start : found;
  return { x: position(x), value, onBound };
}

/**
 * A root in [low, high], or undefined if f does not change sign there or gives NaN.
 * The tolerance is absolute; by default the root is found to rounding.
 */
export function findRoot(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 0,
): number | undefined {
  requireInterval(low, high);
  // b is the best point, a the one before it, and the root lies between b and c.
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) return undefined;
  let [c, fc, step, earlier] = [a, fa, b - a, b - a];
  for (let count = 0; count < 10 * MAX_STEPS; count++) {
    if (Math.abs(fc) < Math.abs(fb)) [a, fa, b, fb, c, fc] = [b, fb, c, fc, b, fb];
    const least = 2 * Number.EPSILON * Math.abs(b) + tolerance / 2 + Number.MIN_VALUE;
    const half = (c - b) / 2;
    if (fb === 0 || Math.abs(half) <= least) break;

    const secant = (fb / (fa - fb)) * (b - a);
    const guess =
      a === c ? secant : secant * (fc / (fc - fa)) + (fa / (fc - fa)) * (fb / (fc - fb)) * (c - b);
    const shrinking = Math.abs(earlier) >= least && Math.abs(guess) < Math.abs(earlier) / 2;
    [earlier, step] = shrinking && guess / half > 0 && guess / half < 1.5 ? [step, guess] : [half, half];
    [a, fa] = [b, fb];
    b += Math.abs(step) > least ? step : Math.sign(half) * least;
    fb = f(b);
    if (Number.isNaN(fb)) return undefined;
    if (fb > 0 === fc > 0) [c, fc, step, earlier] = [a, fa, b - a, b - a];
  }
  return b;
}
