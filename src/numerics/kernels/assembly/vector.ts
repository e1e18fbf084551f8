// Operations on contiguous doubles. Addresses and strides are in bytes throughout these kernels.

export function at(base: usize, index: i32, stride: usize = 8): usize {
  return base + <usize>index * stride;
}

export function laneSum(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

/** sum + x·y, rounded twice: a fused operation would differ from one processor to the next. */
export function addProduct(sum: v128, x: v128, y: v128): v128 {
  return f64x2.add(sum, f64x2.mul(x, y));
}

export function dot(n: i32, x: usize, y: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; n >= 4; n -= 4, x += 32, y += 32) {
    even = addProduct(even, v128.load(x), v128.load(y));
    odd = addProduct(odd, v128.load(x, 16), v128.load(y, 16));
  }
  let total = laneSum(f64x2.add(even, odd));
  for (; n > 0; n--, x += 8, y += 8) total += load<f64>(x) * load<f64>(y);
  return total;
}

/** y += factor·x */
export function addMultiple(n: i32, factor: f64, x: usize, y: usize): void {
  const both = f64x2.splat(factor);
  for (; n >= 2; n -= 2, x += 16, y += 16) v128.store(y, addProduct(v128.load(y), both, v128.load(x)));
  if (n > 0) store<f64>(y, load<f64>(y) + factor * load<f64>(x));
}

/** y −= x², element by element. */
export function subtractSquared(n: i32, x: usize, y: usize): void {
  for (; n >= 2; n -= 2, x += 16, y += 16)
    v128.store(y, f64x2.sub(v128.load(y), f64x2.mul(v128.load(x), v128.load(x))));
  if (n > 0) store<f64>(y, load<f64>(y) - load<f64>(x) * load<f64>(x));
}

export function rescale(n: i32, factor: f64, x: usize): void {
  const both = f64x2.splat(factor);
  for (; n >= 2; n -= 2, x += 16) v128.store(x, f64x2.mul(both, v128.load(x)));
  if (n > 0) store<f64>(x, factor * load<f64>(x));
}

/** (x, y) becomes (c·x − s·y, s·x + c·y). */
export function rotate(n: i32, c: f64, s: f64, x: usize, y: usize): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  for (; n >= 2; n -= 2, x += 16, y += 16) {
    const p = v128.load(x);
    const q = v128.load(y);
    v128.store(x, f64x2.sub(f64x2.mul(cosine, p), f64x2.mul(sine, q)));
    v128.store(y, addProduct(f64x2.mul(sine, p), cosine, q));
  }
  if (n <= 0) return;
  const last = load<f64>(x);
  store<f64>(x, c * last - s * load<f64>(y));
  store<f64>(y, s * last + c * load<f64>(y));
}

export function clear(n: i32, x: usize): void {
  memory.fill(x, 0, <usize>n * 8);
}

/** Copies the strict lower triangle of a square matrix onto the upper. Swap the strides for the reverse. */
export function mirror(n: i32, a: usize, down: usize, across: usize): void {
  for (let first = 0; first < n; first += 8)
    for (let i = first + 1; i < n; i++) {
      const last = min(first + 8, i);
      for (let j = first; j < last; j++)
        store<f64>(at(at(a, j, down), i, across), load<f64>(at(at(a, i, down), j, across)));
    }
}
