/** Discrete Fourier transforms of any length. Complex arrays interleave real and imaginary parts. */
import FFT from 'fft.js';

type Transform = (data: Float64Array) => Float64Array;

/** Older plans are dropped once the lengths in a cache add up to more than this. */
const CACHED_LENGTH = 2 ** 21;

function cached<Plan>(build: (n: number) => Plan): (n: number) => Plan {
  const plans = new Map<number, Plan>();
  let total = 0;
  return (n) => {
    const known = plans.get(n);
    if (known) return known;
    for (const length of plans.keys()) {
      if (total + n <= CACHED_LENGTH) break;
      plans.delete(length);
      total -= length;
    }
    const plan = build(n);
    plans.set(n, plan);
    total += n;
    return plan;
  };
}

/** exp(−iπ·halfTurns(k)) for each k below `count`. */
function phases(count: number, halfTurns: (k: number) => number): Float64Array {
  const out = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    const angle = Math.PI * halfTurns(k);
    out[2 * k] = Math.cos(angle);
    out[2 * k + 1] = -Math.sin(angle);
  }
  return out;
}

/** out = a·b over the length of `out`, with `a` conjugated if `sign` is −1. */
function multiplyInto(out: Float64Array, a: Float64Array, b: Float64Array, sign = 1): Float64Array {
  for (let i = 0; i < out.length; i += 2) {
    const re = a[i];
    const im = sign * a[i + 1];
    out[i] = re * b[i] - im * b[i + 1];
    out[i + 1] = re * b[i + 1] + im * b[i];
  }
  return out;
}

function conjugateInPlace(data: Float64Array, scale = 1): Float64Array {
  for (let i = 0; i < data.length; i += 2) {
    data[i] *= scale;
    data[i + 1] *= -scale;
  }
  return data;
}

const powerOfTwoPlan = cached((n) => new FFT(n));

/** Bluestein's algorithm: jk = (j² + k² − (k − j)²)/2 turns the transform into a convolution. */
const bluesteinPlan = cached((n): Transform => {
  const size = 2 ** Math.ceil(Math.log2(2 * n - 2));
  // Reducing k² first keeps the angle exact for long transforms.
  const chirp = phases(n, (k) => ((k * k) % (2 * n)) / n);
  const wrapped = new Float64Array(2 * size);
  for (let k = 0; k < n; k++) {
    const mirror = (size - k) % size;
    wrapped[2 * k] = wrapped[2 * mirror] = chirp[2 * k] / size;
    wrapped[2 * k + 1] = wrapped[2 * mirror + 1] = -chirp[2 * k + 1] / size;
  }
  const filter = fft(wrapped);
  return (data) => {
    const plan = powerOfTwoPlan(size);
    const padded = new Float64Array(2 * size);
    const spectrum = new Float64Array(2 * size);
    multiplyInto(padded.subarray(0, 2 * n), data, chirp);
    plan.transform(spectrum, padded);
    plan.transform(padded, conjugateInPlace(multiplyInto(spectrum, spectrum, filter)));
    return multiplyInto(new Float64Array(2 * n), padded, chirp, -1);
  };
});

/** X_k = Σ x_j exp(−2πijk/n). */
export function fft(data: Float64Array): Float64Array {
  const n = data.length / 2;
  if (n <= 1) return data.slice();
  if (n & (n - 1)) return bluesteinPlan(n)(data);
  const out = new Float64Array(2 * n);
  powerOfTwoPlan(n).transform(out, data);
  return out;
}

const twiddles = cached((n) => phases((n >> 2) + 1, (k) => (2 * k) / n));

/**
 * A real signal of even length n is a complex one of length n/2. This turns that one's transform into
 * entries 1 to n/2 − 1 of the real signal's (`sign` 1), or back (`sign` −1).
 */
function untangle(out: Float64Array, from: Float64Array, n: number, sign: number): void {
  const twiddle = twiddles(n);
  for (let a = 2, b = n - 2; a <= b; a += 2, b -= 2) {
    const sumRe = (from[a] + from[b]) / 2;
    const sumIm = (from[a + 1] - from[b + 1]) / 2;
    const differenceRe = (from[a] - from[b]) / 2;
    const differenceIm = (from[a + 1] + from[b + 1]) / 2;
    const turnRe = twiddle[a + 1];
    const turnIm = -sign * twiddle[a];
    const re = differenceRe * turnRe - differenceIm * turnIm;
    const im = differenceRe * turnIm + differenceIm * turnRe;
    out[a] = sumRe + re;
    out[a + 1] = sumIm + im;
    out[b] = sumRe - re;
    out[b + 1] = im - sumIm;
  }
}

/** X_0 to X_⌊n/2⌋ of a real signal; the rest are their conjugates. */
export function realFft(signal: Float64Array): Float64Array {
  const n = signal.length;
  if (n % 2) {
    const data = new Float64Array(2 * n);
    for (let j = 0; j < n; j++) data[2 * j] = signal[j];
    return fft(data).slice(0, n + 1);
  }
  const packed = fft(signal);
  const half = new Float64Array(n + 2);
  half[0] = packed[0] + packed[1];
  half[n] = packed[0] - packed[1];
  untangle(half, packed, n, 1);
  return half;
}

/** The real signal of length n whose `realFft` is `half`. */
export function inverseRealFft(half: Float64Array, n: number): Float64Array {
  if (n % 2) {
    const data = new Float64Array(2 * n);
    data.set(half);
    data[0] /= 2;
    const sums = fft(conjugateInPlace(data, 2 / n));
    return new Float64Array(n).map((_, j) => sums[2 * j]);
  }
  const packed = new Float64Array(n);
  packed[0] = (half[0] + half[n]) / 2;
  packed[1] = (half[0] - half[n]) / 2;
  untangle(packed, half, n, -1);
  return conjugateInPlace(fft(conjugateInPlace(packed)), 2 / n);
}
