import { copyOut, workspace } from './kernels/workspace';
import type { Matrix } from './matrix';

type Points = readonly [Float64Array, Float64Array, Float64Array];

/** (1 + slope·s)·exp(−s), where s is a distance over the length or, if `squared`, half the square of that. */
export interface Decay {
  length: number;
  slope: number;
  squared: boolean;
}

/** The decay between each point of one set and each of another. Values under 10⁻¹³⁰ are 0. */
export function decayBetween({ length, slope, squared }: Decay, rows: Points, columns: Points): Matrix {
  const [m, n] = [rows[0].length, columns[0].length];
  const [kernels, out, ...axes] = workspace(m * n + 1, n + 1, n + 1, n + 1);
  const [u, v, w] = axes.map((axis, k) => {
    axis.set(columns[k]);
    axis[n] = 0;
    return axis.byteOffset;
  });
  const [[x, y, z], symmetric, to] = [rows, rows === columns, out.byteOffset];
  for (let i = 0; i < m; i++)
    kernels.decay(symmetric ? i + 1 : n, u, v, w, x[i], y[i], z[i], length, slope, squared, to + 8 * n * i);
  if (symmetric) kernels.mirror(n, to, 8 * n, 8);
  return copyOut(m, n, out.subarray(0, m * n));
}
