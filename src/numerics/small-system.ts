/**
 * Solves a positive definite system of a few unknowns in place, without the kernels' cost of a call.
 * @returns False if it is singular.
 */
export function solveSmall(a: number[][], x: number[]): boolean {
  const n = x.length;
  for (let k = 0; k < n; k++)
    for (let i = k + 1; i < n; i++) {
      const factor = a[i][k] / a[k][k];
      const before = a[i][i];
      for (let j = k; j < n; j++) a[i][j] -= factor * a[k][j];
      if (!(a[i][i] > 1e-10 * before)) return false;
      x[i] -= factor * x[k];
    }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) x[i] -= a[i][j] * x[j];
    x[i] /= a[i][i];
  }
  return x.every(Number.isFinite);
}
