// The implicit QL method for a symmetric tridiagonal matrix (Martin and Wilkinson, 1968).
import { at, rotate } from './vector';

const MAX_SWEEPS = 100;

function length(x: f64, y: f64): f64 {
  const plain = sqrt(x * x + y * y);
  return plain > 1e-140 ? plain : Math.hypot(x, y);
}

/** One shifted sweep, from row last up to row first. */
export function sweep(first: i32, last: i32, d: usize, e: usize, z: usize, down: usize, cols: i32): void {
  const top = load<f64>(at(d, first));
  const link = load<f64>(at(e, first));
  const ratio = (load<f64>(at(d, first + 1)) - top) / (2 * link);
  let g = load<f64>(at(d, last)) - top + link / (ratio + copysign(length(ratio, 1), ratio));
  let s: f64 = 1;
  let c: f64 = 1;
  let moved: f64 = 0;
  for (let i = last - 1; i >= first; i--) {
    const bulge = s * load<f64>(at(e, i));
    const b = c * load<f64>(at(e, i));
    const r = length(bulge, g);
    const below = load<f64>(at(d, i + 1)) - moved;
    if (i + 1 < last) store<f64>(at(e, i + 1), r);
    s = r == 0 ? 0 : bulge / r;
    c = r == 0 ? 1 : g / r;
    const t = (load<f64>(at(d, i)) - below) * s + 2 * c * b;
    moved = s * t;
    store<f64>(at(d, i + 1), below + moved);
    g = c * t - b;
    rotate(cols, c, s, at(z, i, down), at(z, i + 1, down));
  }
  store<f64>(at(d, first), top - moved);
  store<f64>(at(e, first), g);
}

/** Leaves the eigenvalues in d, unsorted, and rotates the rows of z to match; false if it does not converge. */
export function diagonalise(
  n: i32,
  d: usize,
  e: usize,
  z: usize,
  down: usize,
  cols: i32,
  negligible: f64,
): bool {
  for (let first = 0; first < n; first++)
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      while (last < n - 1 && abs(load<f64>(at(e, last))) > negligible) last++;
      if (last < n - 1) store<f64>(at(e, last), 0);
      if (last == first) break;
      if (sweeps == MAX_SWEEPS) return false;
      sweep(first, last, d, e, z, down, cols);
    }
  return true;
}
