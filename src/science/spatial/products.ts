/** Sums of products about a provisional origin, which can be moved afterwards without a second pass. */

/** For each slot: the number of terms, Σx, Σy and Σxy. */
export interface Products {
  n: number[];
  x: number[];
  y: number[];
  xy: number[];
}

export function emptyProducts(slots: number): Products {
  const zeros = () => new Array<number>(slots).fill(0);
  return { n: zeros(), x: zeros(), y: zeros(), xy: zeros() };
}

/** Σ(x + dx)(y + dy) in one slot. */
export function shiftedProduct({ n, x, y, xy }: Products, slot: number, dx: number, dy: number): number {
  return xy[slot] + dx * y[slot] + dy * x[slot] + n[slot] * dx * dy;
}

/** Adds a slot of `from` to a slot of `into`, with dx added to each of its x and dy to each y. */
export function addShifted(into: Products, to: number, from: Products, slot: number, dx: number, dy: number) {
  into.n[to] += from.n[slot];
  into.x[to] += from.x[slot] + from.n[slot] * dx;
  into.y[to] += from.y[slot] + from.n[slot] * dy;
  into.xy[to] += shiftedProduct(from, slot, dx, dy);
}
