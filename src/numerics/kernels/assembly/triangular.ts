// Recursive triangular algorithms, which leave nearly all their work to the matrix product.
import { product } from './product';
import { addMultiple, addProduct, at, clear, mirror } from './vector';

const SMALL = 16;

/** Splits on a multiple of 8, so that few tiles are partial. */
function half(n: i32): i32 {
  return (n / 2 + 7) & ~7;
}

/** Finds row i of the solution from the rows above it; t points at row i of the triangle. */
export function substitute(i: i32, cols: i32, t: usize, across: usize, b: usize, bDown: usize): void {
  const pivot = load<f64>(at(t, i, across));
  const both = f64x2.splat(pivot);
  const zero = f64x2.splat(0);
  for (; cols >= 8; cols -= 8, b += 64) {
    // prettier-ignore
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero, x = b;
    for (let j = 0, p = t; j < i; j++, p += across, x += bDown) {
      const weight = v128.load64_splat(p);
      s0 = addProduct(s0, weight, v128.load(x));
      s1 = addProduct(s1, weight, v128.load(x, 16));
      s2 = addProduct(s2, weight, v128.load(x, 32));
      s3 = addProduct(s3, weight, v128.load(x, 48));
    }
    v128.store(x, f64x2.div(f64x2.sub(v128.load(x), s0), both));
    v128.store(x, f64x2.div(f64x2.sub(v128.load(x, 16), s1), both), 16);
    v128.store(x, f64x2.div(f64x2.sub(v128.load(x, 32), s2), both), 32);
    v128.store(x, f64x2.div(f64x2.sub(v128.load(x, 48), s3), both), 48);
  }
  for (; cols > 0; cols--, b += 8) {
    let known: f64 = 0;
    for (let j = 0; j < i; j++) known += load<f64>(at(t, j, across)) * load<f64>(at(b, j, bDown));
    store<f64>(at(b, i, bDown), (load<f64>(at(b, i, bDown)) - known) / pivot);
  }
}

/** b becomes t⁻¹·b, for a lower triangular t. */
export function forward(
  n: i32,
  cols: i32,
  t: usize,
  down: usize,
  across: usize,
  b: usize,
  bDown: usize,
): void {
  if (n <= SMALL) {
    for (let i = 0; i < n; i++) substitute(i, cols, at(t, i, down), across, b, bDown);
    return;
  }
  const h = half(n);
  const rest = at(b, h, bDown);
  forward(h, cols, t, down, across, b, bDown);
  product(n - h, cols, h, -1, at(t, h, down), down, across, b, bDown, 8, rest, bDown, false);
  forward(n - h, cols, at(t, h, down + across), down, across, rest, bDown);
}

/** b becomes t⁻¹·b, for an upper triangular t: which is a lower one, read from its far corner. */
export function backward(
  n: i32,
  cols: i32,
  t: usize,
  down: usize,
  across: usize,
  b: usize,
  bDown: usize,
): void {
  forward(n, cols, at(t, n - 1, down + across), 0 - down, 0 - across, at(b, n - 1, bDown), 0 - bDown);
}

function factorSmall(n: i32, a: usize, down: usize): bool {
  for (; n > 0; n--, a += down + 8) {
    const pivot = sqrt(load<f64>(a));
    if (!(pivot > 0 && isFinite(pivot))) return false;
    store<f64>(a, pivot);
    for (let j = 1; j < n; j++) store<f64>(at(a, j), load<f64>(at(a, j)) / pivot);
    for (let j = 1; j < n; j++) addMultiple(n - j, -load<f64>(at(a, j)), at(a, j), at(a, j, down + 8));
  }
  return true;
}

/** a = uᵀ·u in the upper triangle, where the work runs along rows. */
export function factorUpper(n: i32, a: usize, down: usize): bool {
  if (n <= SMALL) return factorSmall(n, a, down);
  const h = half(n);
  const side = at(a, h);
  const corner = at(side, h, down);
  if (!factorUpper(h, a, down)) return false;
  forward(h, n - h, a, 8, down, side, down);
  product(n - h, n - h, h, -1, side, 8, down, side, down, 8, corner, down, true);
  return factorUpper(n - h, corner, down);
}

/** Replaces a by its lower Cholesky factor, reading its lower triangle; false if it has none. */
export function cholesky(n: i32, a: usize): bool {
  const down = <usize>n * 8;
  mirror(n, a, down, 8);
  if (!factorUpper(n, a, down)) return false;
  mirror(n, a, 8, down);
  for (let i = 0; i < n; i++) clear(n - i - 1, at(a + 8, i, down + 8));
  return true;
}
