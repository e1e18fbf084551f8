/** The paper's matrices written out in full, with a library that the product's science does not use. */
import { inverse, Matrix, pseudoInverse } from 'ml-matrix';

const range = (n) => Array.from({ length: n }, (_, i) => i);
export const grid = (n) => range(n).map((j) => (2 * Math.PI * j) / n);
const k = (i) => Math.ceil(i / 2);

/** The orthonormal basis of an n-point grid, at any positions. */
function basis(n, positions = grid(n)) {
  const wave = (i, x) => (i > 0 && i % 2 === 0 ? Math.sin(k(i) * x) : Math.cos(k(i) * x));
  const norm = (i) => Math.hypot(...grid(n).map((x) => wave(i, x)));
  const norms = range(n).map(norm);
  return new Matrix(positions.map((x) => range(n).map((i) => wave(i, x) / norms[i])));
}

const T = (a) => a.transpose();
const times = (...all) => all.reduce((a, b) => a.mmul(b));
const plus = (...all) => all.reduce((a, b) => Matrix.add(a, b));
const minus = (a, b) => Matrix.sub(a, b);
const sandwich = (a, b) => times(a, b, T(a));
const centre = (a) => a.getColumn(a.columns >> 1);
const meanDiagonal = (a) => a.trace() / a.rows;

export function denseValues({ N, M, positions, spectrum, transfer, sigmaT, sigma, operator, mean }) {
  const E = basis(N);
  const EL = basis(M);
  const shape = range(N).map((i) => spectrum(k(i)));
  const total = shape.reduce((a, b) => a + b);
  const Pt = sandwich(E, Matrix.diag(shape.map((value) => (value * N * sigmaT ** 2) / total)));
  const scales = range(M).map((i) => transfer(k(i)) * Math.sqrt(M / N));
  const S = times(EL, Matrix.diag(scales, M, N), T(E));
  const Sdagger = times(
    E,
    Matrix.diag(
      scales.map((value) => (value === 0 ? 0 : 1 / value)),
      N,
      M,
    ),
    T(EL),
  );
  const H = times(basis(N, positions), T(E));
  const Hf = operator === 'corrected' ? times(H, Sdagger) : times(basis(M, positions), T(EL));
  const Pf = sandwich(S, Pt);
  const Ri = Matrix.eye(positions.length).mul(sigma ** 2);

  const mismatch = minus(H, times(Hf, S));
  const Pbb = sandwich(minus(times(H, Sdagger), Hf), Pf);
  const representation = minus(sandwich(mismatch, Pt), Pbb);
  const effective = minus(sandwich(H, Pt), sandwich(Hf, Pf));
  const innovation = plus(sandwich(H, Pt), Ri);
  const invert = (a) => (sigma > 0 ? inverse(a) : pseudoInverse(a, 1e-12));
  const optimal = times(S, Pt, T(H), invert(innovation));
  const kalman = (R) => times(Pf, T(Hf), invert(plus(sandwich(Hf, Pf), R)));
  const error = (G) =>
    meanDiagonal(Pf) - 2 * meanDiagonal(times(G, H, Pt, T(S))) + meanDiagonal(sandwich(G, innovation));

  return {
    trueColumn: centre(Pt),
    forecastColumn: centre(Pf),
    kernel: S.getRow(M >> 1),
    representationColumn: centre(representation),
    effectiveColumn: centre(effective),
    biasColumn: centre(Pbb),
    forecastBiasColumn: centre(times(S, Pt, T(mismatch))),
    gainColumn: centre(optimal),
    forecastVariance: meanDiagonal(Pf),
    representationVariance: meanDiagonal(representation),
    effectiveVariance: meanDiagonal(effective),
    biasVariance: meanDiagonal(Pbb),
    meanInnovation: times(mismatch, Matrix.columnVector(grid(N).map(mean))).getColumn(0),
    'analysisVariance.optimal': error(optimal),
    'analysisVariance.effective': error(kalman(plus(effective, Ri))),
    'analysisVariance.diagonal': error(kalman(plus(Matrix.diag(representation.diag()), Ri))),
    'analysisVariance.instrument': error(kalman(Ri)),
  };
}
