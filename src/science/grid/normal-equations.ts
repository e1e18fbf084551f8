/** Small least-squares problems with an intercept first, from sums held as a packed lower triangle. */

export const packedSize = (terms: number) => (terms * (terms + 1)) / 2;

/** A predictor that the earlier ones explain to within this share of its square adds only rounding. */
const DEPENDENT = 1e-12;

export function addOuterProduct(gram: Float64Array, at: number, x: Float64Array): void {
  for (let i = 0; i < x.length; at += ++i) {
    const factor = x[i];
    for (let j = 0; j <= i; j++) gram[at + j] += factor * x[j];
  }
}

/**
 * A Cholesky factor of the first `terms` predictors in which a dependent one, such as land, has a zero column.
 * @param ridge This share of each predictor's own variance is added to it.
 * @param l Room for the factor, as large as the sums.
 */
export function factorise(gram: Float64Array, terms: number, ridge: number, l: Float64Array): Float64Array {
  l.set(gram);
  for (let i = 0, row = 0; i < terms; row += ++i) {
    if (i > 0) l[row + i] += ridge * (gram[row + i] - gram[row] ** 2 / gram[0]);
    for (let j = 0, other = 0; j <= i; other += ++j) {
      let rest = l[row + j];
      for (let k = 0; k < j; k++) rest -= l[row + k] * l[other + k];
      if (j < i) l[row + j] = l[other + j] > 0 ? rest / l[other + j] : 0;
      else l[row + i] = rest > DEPENDENT * gram[row + i] ? Math.sqrt(rest) : 0;
    }
  }
  return l;
}

/** Turns Xᵀy into the coefficients. Those beyond the factor's terms are zero. */
export function solveInPlace(l: Float64Array, terms: number, x: Float64Array): void {
  x.fill(0, terms);
  for (let i = 0, row = 0; i < terms; row += ++i) {
    let rest = x[i];
    for (let k = 0; k < i; k++) rest -= l[row + k] * x[k];
    x[i] = l[row + i] > 0 ? rest / l[row + i] : 0;
  }
  for (let i = terms - 1, row = packedSize(i) | 0; i >= 0; row -= i--) {
    const solved = (x[i] = l[row + i] > 0 ? x[i] / l[row + i] : 0);
    for (let k = 0; k < i; k++) x[k] -= l[row + k] * solved;
  }
}
