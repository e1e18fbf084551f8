import { compileFormula, type Formula } from '../../../language/formula/compile';
import { InputError } from '../../../language/input-error';
import { fromFunction, fromRows, row, type Matrix } from '../../../numerics/matrix';
import { multiplyTransposed } from '../../../numerics/products';
import { createRandom } from '../../../numerics/random';
import { dot, indices, tabulate } from '../../../numerics/vectors';
import { formatNumber } from '../../../numerics/wording';
import type { Gaussian } from '../../../science/two-attractor/gaussian';
import { draw } from '../../../science/two-attractor/samples';
import { variables, type Experiment } from './index';

interface StateMap {
  /** Maps each row. */
  apply: (truths: Matrix) => Matrix;
  /** Present if the map is linear. */
  F?: Matrix;
}

/** Whether a formula equals a row of F on states spread four times as widely as each density. */
function actsLinearly(formula: Formula, weights: Float64Array, densities: Gaussian[]): boolean {
  const random = createRandom(0);
  return densities.every((density) => {
    const probes = draw(density, 100, random);
    return indices(probes.rows).every((s) => {
      const x = row(probes, s).map((value, i) => 4 * value - 3 * density.mean[i]);
      return Math.abs(formula(x) - dot(weights, x)) <= 1e-12 * dot(weights.map(Math.abs), x.map(Math.abs));
    });
  });
}

export function readMap(map: Experiment['map'], densities: Gaussian[]): StateMap {
  const rows = map.filter((entry) => typeof entry !== 'string');
  if (rows.length > 0) return { F: fromRows(rows), apply: (x) => multiplyTransposed(x, fromRows(rows)) };
  const n = densities[0].mean.length;
  const formulas = map.map((text) => compileFormula(String(text), variables(n)));
  const apply = ({ rows, data }: Matrix) =>
    fromFunction(rows, formulas.length, (s, i) => {
      const x = data.subarray(s * n, (s + 1) * n);
      const value = formulas[i](x);
      if (Math.abs(value) < 1e50) return value;
      const cause = `The formula is undefined or huge at the true state (${[...x].map((v) => formatNumber(v)).join(', ')}).`;
      throw new InputError(
        ['map', i],
        cause,
        'A Gaussian truth takes every value: guard it, as in "sqrt(abs(x1))".',
      );
    });
  const F = fromFunction(formulas.length, n, (i, j) => formulas[i](tabulate(n, (k) => Number(k === j))));
  const linear =
    F.data.every(Number.isFinite) &&
    formulas.every((formula, i) => actsLinearly(formula, row(F, i), densities));
  return { apply, F: linear ? F : undefined };
}
