/** Products between channels, each over the profiles that have both. */
import type { CrossSums } from '../../numerics/gapped-products';
import { zeros, type Matrix } from '../../numerics/matrix';

export function emptyCrossSums(size: number): CrossSums {
  const [n, x, y, xy] = [0, 1, 2, 3].map(() => new Float64Array(size * size));
  return { originX: new Float64Array(size), originY: new Float64Array(size), n, x, y, xy };
}

/** Adds `from` to `into`, in which its channel i is channel place[i]. */
export function mergeCrossSums(into: CrossSums, from: CrossSums, place: number[]): void {
  const size = into.originX.length;
  place.forEach((to, i) => {
    if (into.n[to * size + to] > 0) return;
    into.originX[to] = from.originX[i];
    into.originY[to] = from.originY[i];
  });
  const shifts = Float64Array.from(place, (column, j) => from.originY[j] - into.originY[column]);
  place.forEach((row, i) => {
    const dx = from.originX[i] - into.originX[row];
    for (let j = 0, slot = i * place.length; j < place.length; j++, slot++) {
      const to = row * size + place[j];
      const n = from.n[slot];
      const x = from.x[slot];
      const y = from.y[slot] + n * shifts[j];
      into.n[to] += n;
      into.x[to] += x + n * dx;
      into.y[to] += y;
      into.xy[to] += from.xy[slot] + dx * y + shifts[j] * x;
    }
  });
}

export interface CrossCovariance {
  pairs: Matrix;
  /** 0 where there are no pairs. */
  covariance: Matrix;
}

/** Mean products for the channels in `order`, after each channel's own mean is removed. */
export function crossCovariance({ originX, n, x, y, xy }: CrossSums, order: number[]): CrossCovariance {
  const size = originX.length;
  const means = (totals: Float64Array) => order.map((i) => totals[i * size + i] / n[i * size + i]);
  const [meanX, meanY] = [means(x), means(y)];
  const [pairs, covariance] = [0, 1].map(() => zeros(order.length, order.length));
  order.forEach((row, i) => {
    for (let j = 0, at = i * order.length; j < order.length; j++, at++) {
      const slot = row * size + order[j];
      if (n[slot] === 0) continue;
      pairs.data[at] = n[slot];
      covariance.data[at] =
        (xy[slot] - meanX[i] * y[slot] - meanY[j] * x[slot]) / n[slot] + meanX[i] * meanY[j];
    }
  });
  return { pairs, covariance };
}
