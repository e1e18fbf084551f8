import { compileFormula } from '../../../language/formula/compile';
import { InputError } from '../../../language/input-error';
import { fromFunction, fromRows, type Matrix } from '../../../numerics/matrix';
import { multiplyTransposed } from '../../../numerics/products';
import { formatNumber } from '../../../numerics/wording';
import type { Gaussian } from '../../../science/two-attractor/gaussian';
import { matrixIfLinear } from '../../../science/two-attractor/linearity';
import { variables, type Experiment } from './index';

interface StateMap {
  /** Maps each row. */
  apply: (truths: Matrix) => Matrix;
  /** Present if the map is linear. */
  F?: Matrix;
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
  return { apply, F: matrixIfLinear(formulas, densities) };
}
