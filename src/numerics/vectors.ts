import { requireSize } from './matrix';

export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number {
  requireSize('dot', x.length, y.length);
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** A compensated (Neumaier) sum, whose error does not grow with the length. */
export function sum(x: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < x.length; i++) {
    const next = total + x[i];
    lost += Math.abs(total) >= Math.abs(x[i]) ? total - next + x[i] : x[i] - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

export function mean(x: ArrayLike<number>): number {
  return sum(x) / x.length;
}

export function norm(x: ArrayLike<number>): number {
  const squares = dot(x, x);
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  // The squares overflow or vanish, though the norm itself may not.
  return Array.from(x).reduce((length, element) => Math.hypot(length, element), 0);
}

/** So many consecutive integers. */
export const indices = (count: number, first = 0) => Array.from({ length: count }, (_, i) => first + i);

/** The vector whose element i is element(i). */
export function tabulate(length: number, element: (i: number) => number): Float64Array {
  const out = new Float64Array(length);
  for (let i = 0; i < length; i++) out[i] = element(i);
  return out;
}

export function addVectors(x: ArrayLike<number>, y: ArrayLike<number>): Float64Array {
  requireSize('addVectors', x.length, y.length);
  return tabulate(x.length, (i) => x[i] + y[i]);
}

export function subtractVectors(x: ArrayLike<number>, y: ArrayLike<number>): Float64Array {
  requireSize('subtractVectors', x.length, y.length);
  return tabulate(x.length, (i) => x[i] - y[i]);
}

export function scaleVector(x: ArrayLike<number>, factor: number): Float64Array {
  return tabulate(x.length, (i) => factor * x[i]);
}

/** The elements at some places, in their order. */
export function pick(values: ArrayLike<number>, places: ArrayLike<number>): Float64Array {
  const out = new Float64Array(places.length);
  for (let i = 0; i < out.length; i++) out[i] = values[places[i]];
  return out;
}
