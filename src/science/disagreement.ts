/** How far apart two computations of one thing are. */

/** The largest difference, relative to the largest entry of either. */
export function disagreement(a: Float64Array, b: Float64Array): number {
  let difference = 0;
  let size = 0;
  for (let i = 0; i < a.length; i++) {
    difference = Math.max(difference, Math.abs(a[i] - b[i]));
    size = Math.max(size, Math.abs(a[i]), Math.abs(b[i]));
  }
  return size === 0 ? 0 : difference / size;
}

/** Whether any entry differs by more than rounding could explain, as when a cut-off matters. */
export const differ = (x: number[], y: number[]): boolean =>
  x.some((value, i) => Math.abs(value - y[i]) > 1e-6 * Math.abs(value) + 1e-12 * Math.max(...x));
