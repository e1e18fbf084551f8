// Blocked reduction to tridiagonal form (Dongarra, Hammarling and Sorensen, 1989), on the upper triangle.
import { product } from './product';
import { backward } from './triangular';
import { addMultiple, addProduct, at, clear, dot, laneSum, rescale } from './vector';

const PANEL = 24;
/** How many reflections are applied at once, and so how many rows of work space the callers give. */
export const WORK_ROWS = 48;
const COUPLING = memory.data(WORK_ROWS * WORK_ROWS * 8, 64);

/** For a strip of four rows, y += stripᵀ·head and out += strip·x, in one pass. n is even. */
export function symmetricStrip(
  n: i32,
  a: usize,
  down: usize,
  x: usize,
  y: usize,
  head: usize,
  out: usize,
): void {
  const h0 = v128.load64_splat(head);
  const h1 = v128.load64_splat(head, 8);
  const h2 = v128.load64_splat(head, 16);
  const h3 = v128.load64_splat(head, 24);
  const zero = f64x2.splat(0);
  // prettier-ignore
  let s0 = zero, s1 = zero, s2 = zero, s3 = zero;
  for (; n > 0; n -= 2, a += 16, x += 16, y += 16) {
    const xs = v128.load(x);
    const a0 = v128.load(a);
    const a1 = v128.load(a + down);
    const a2 = v128.load(a + 2 * down);
    const a3 = v128.load(a + 3 * down);
    s0 = addProduct(s0, a0, xs);
    s1 = addProduct(s1, a1, xs);
    s2 = addProduct(s2, a2, xs);
    s3 = addProduct(s3, a3, xs);
    v128.store(
      y,
      addProduct(addProduct(addProduct(addProduct(v128.load(y), a0, h0), a1, h1), a2, h2), a3, h3),
    );
  }
  v128.store(out, f64x2.add(v128.load(out), f64x2(laneSum(s0), laneSum(s1))));
  v128.store(out, f64x2.add(v128.load(out, 16), f64x2(laneSum(s2), laneSum(s3))), 16);
}

/** y += a·x for the first rows of a symmetric n×n matrix, and their mirror image. */
function symmetricRows(rows: i32, n: i32, a: usize, down: usize, x: usize, y: usize): void {
  for (let i = 0; i < rows; i++, a += down + 8, x += 8, y += 8) {
    store<f64>(y, load<f64>(y) + dot(n - i, a, x));
    addMultiple(n - i - 1, load<f64>(x), a + 8, y + 8);
  }
}

function symmetricApply(n: i32, a: usize, down: usize, x: usize, y: usize): void {
  clear(n, y);
  symmetricRows(n % 4, n, a, down, x, y);
  for (let i = n % 4; i < n; i += 4) {
    const corner = at(a, i, down + 8);
    symmetricRows(4, 4, corner, down, at(x, i), at(y, i));
    symmetricStrip(n - i - 4, corner + 32, down, at(x, i + 4), at(y, i + 4), at(x, i), at(y, i));
  }
}

/** Replaces x by the v for which I − τ·v·vᵀ takes x to (β, 0, …). Stores β and returns τ. */
function reflector(n: i32, x: usize, betaOut: usize): f64 {
  const head = load<f64>(x);
  const tail = dot(n - 1, x + 8, x + 8);
  // The matrix has unit size, so such a tail is nothing, and its square is close to underflow.
  if (tail < 1e-200) {
    store<f64>(betaOut, head);
    clear(n, x);
    return 1;
  }
  const beta = -copysign(sqrt(head * head + tail), head);
  rescale(n - 1, 1 / (head - beta), x + 8);
  store<f64>(x, 1);
  store<f64>(betaOut, beta);
  return (beta - head) / beta;
}

/** Reduces rows of an n×n corner, and fills w so that the remainder owes an update of −vᵀ·w − wᵀ·v. */
export function reducePanel(
  rows: i32,
  n: i32,
  a: usize,
  down: usize,
  d: usize,
  e: usize,
  tau: usize,
  w: usize,
): void {
  for (let i = 0; i < rows; i++) {
    const row = at(a, i, down + 8);
    for (let p = 0; p < i; p++) {
      const vp = at(at(a, p, down), i);
      const wp = at(at(w, p, down), i);
      addMultiple(n - i, -load<f64>(vp), wp, row);
      addMultiple(n - i, -load<f64>(wp), vp, row);
    }
    store<f64>(at(d, i), load<f64>(row));
    const m = n - i - 1;
    if (m == 0) return;

    const v = row + 8;
    const y = at(w + 8, i, down + 8);
    const t = reflector(m, v, at(e, i));
    store<f64>(at(tau, i), t);
    symmetricApply(m, v + down, down, v, y);
    for (let p = 0; p < i; p++) {
      const vp = at(at(a, p, down), i + 1);
      const wp = at(at(w, p, down), i + 1);
      addMultiple(m, -dot(m, wp, v), vp, y);
      addMultiple(m, -dot(m, vp, v), wp, y);
    }
    rescale(m, t, y);
    addMultiple(m, (-t / 2) * dot(m, y, v), v, y);
  }
}

/**
 * Fills the diagonal d and off-diagonal e, and leaves reflection i in row i of a and in tau[i].
 * A call takes the rows from `first`, a multiple of WORK_ROWS, to before `end`. Calls go downwards.
 */
export function tridiagonalise(
  n: i32,
  a: usize,
  d: usize,
  e: usize,
  tau: usize,
  work: usize,
  first: i32,
  end: i32,
): void {
  const down = <usize>n * 8;
  for (let i = first; i < end; i += PANEL) {
    const corner = at(a, i, down + 8);
    reducePanel(min(PANEL, n - i), n - i, corner, down, at(d, i), at(e, i), at(tau, i), work);
    const m = n - i - PANEL;
    if (m <= 0) break;
    const v = at(corner, PANEL);
    const w = at(work, PANEL);
    product(m, m, PANEL, -1, v, 8, down, w, down, 8, at(v, PANEL, down), down, true);
    product(m, m, PANEL, -1, w, 8, down, v, down, 8, at(v, PANEL, down), down, true);
  }
  for (let i = first; i < end; i++) clear(i + 1, at(a, i, down));
}

/**
 * z becomes Q·z, where Q is the product of the reflections. A group of them is I − Vᵀ·T⁻¹·V, with T the
 * upper triangle of V·Vᵀ and 1/τ on its diagonal (Joffrain et al., 2006).
 * A call takes the reflections from `first`, a multiple of WORK_ROWS, to before `end`. Calls go upwards.
 */
export function reflect(n: i32, a: usize, tau: usize, z: usize, work: usize, first: i32, end: i32): void {
  if (n < 2) return;
  const down = <usize>n * 8;
  for (let i = (min(end - 1, n - 2) / WORK_ROWS) * WORK_ROWS; i >= first; i -= WORK_ROWS) {
    const m = n - i - 1;
    const count = min(WORK_ROWS, m);
    const side = <usize>count * 8;
    const v = at(a + 8, i, down + 8);
    const target = at(z, i + 1, down);
    clear(count * count, COUPLING);
    product(count, count, m, 1, v, down, 8, v, 8, down, COUPLING, side, true);
    for (let p = 0; p < count; p++) store<f64>(at(COUPLING, p, side + 8), 1 / load<f64>(at(tau, i + p)));
    clear(count * n, work);
    product(count, n, m, 1, v, down, 8, target, down, 8, work, down, false);
    backward(count, n, COUPLING, side, 8, work, down);
    product(m, n, count, -1, v, 8, down, work, down, 8, target, down, false);
  }
}
