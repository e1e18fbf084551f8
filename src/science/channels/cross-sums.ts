/** Products between channels, each over the profiles that have both. */
import { fromFunction, zeros, type Matrix } from '../../numerics/matrix';
import { transposedMultiply } from '../../numerics/products';
import { addShifted, emptyProducts, shiftedProduct, type Products } from '../spatial/products';

/** Plain data. Slot i·size + j pairs x of channel i with y of channel j, each about its channel's origin. */
export interface CrossSums extends Products {
  originX: number[];
  originY: number[];
}

export function emptyCrossSums(size: number): CrossSums {
  const origin = () => new Array<number>(size).fill(0);
  return { ...emptyProducts(size * size), originX: origin(), originY: origin() };
}

/** Adds profiles, one in each row of x and y, with NaN where a channel is absent. */
export function addProfiles(sums: CrossSums, x: Matrix, y: Matrix): void {
  const { rows, cols: size } = x;
  const [present, dx] = [zeros(rows, size), zeros(rows, size)];
  const dy = x === y ? dx : zeros(rows, size);
  const started = sums.originX.map((_, i) => sums.n[i * size + i] > 0);
  for (let at = 0; at < x.data.length; at++) {
    if (Number.isNaN(x.data[at] + y.data[at])) continue;
    const i = at % size;
    if (!started[i]) [started[i], sums.originX[i], sums.originY[i]] = [true, x.data[at], y.data[at]];
    present.data[at] = 1;
    dx.data[at] = x.data[at] - sums.originX[i];
    dy.data[at] = y.data[at] - sums.originY[i];
  }
  const accumulate = (into: number[], a: Matrix, b: Matrix) => {
    const { data } = transposedMultiply(a, b);
    for (let slot = 0; slot < data.length; slot++) into[slot] += data[slot];
  };
  accumulate(sums.n, present, present);
  accumulate(sums.x, dx, present);
  accumulate(sums.y, present, dy);
  accumulate(sums.xy, dx, dy);
}

/** Adds `from` to `into`, in which its channel i is channel place[i]. */
export function mergeCrossSums(into: CrossSums, from: CrossSums, place: number[]): void {
  const size = into.originX.length;
  place.forEach((to, i) => {
    if (into.n[to * size + to] > 0) return;
    into.originX[to] = from.originX[i];
    into.originY[to] = from.originY[i];
  });
  place.forEach((row, i) => {
    const dx = from.originX[i] - into.originX[row];
    place.forEach((column, j) => {
      addShifted(
        into,
        row * size + column,
        from,
        i * place.length + j,
        dx,
        from.originY[j] - into.originY[column],
      );
    });
  });
}

export interface CrossCovariance {
  pairs: Matrix;
  /** 0 where there are no pairs. */
  covariance: Matrix;
}

/** Mean products for the channels in `order`, after each channel's own mean is removed. */
export function crossCovariance(sums: CrossSums, order: number[]): CrossCovariance {
  const slot = (i: number, j: number) => order[i] * sums.originX.length + order[j];
  const means = (totals: number[]) => order.map((_, i) => totals[slot(i, i)] / sums.n[slot(i, i)]);
  const [meanX, meanY] = [means(sums.x), means(sums.y)];
  return {
    pairs: fromFunction(order.length, order.length, (i, j) => sums.n[slot(i, j)]),
    covariance: fromFunction(order.length, order.length, (i, j) => {
      const n = sums.n[slot(i, j)];
      return n > 0 ? shiftedProduct(sums, slot(i, j), -meanX[i], -meanY[j]) / n : 0;
    }),
  };
}
