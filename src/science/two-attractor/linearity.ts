/** Tells whether a map that is given as functions is linear, so that the closed forms apply. */
import { fromFunction, row, type Matrix } from '../../numerics/matrix';
import { createRandom } from '../../numerics/random';
import { dot, indices, tabulate } from '../../numerics/vectors';
import type { Gaussian } from './gaussian';
import { draw } from './samples';

/** One component of the forecast state, from the true state. */
type Component = (truth: Float64Array) => number;

/** Whether a component equals a row of F on states with four times each density's spread. */
function actsLinearly(component: Component, weights: Float64Array, densities: Gaussian[]): boolean {
  const random = createRandom(0);
  return densities.every((density) => {
    const probes = draw(density, 100, random);
    return indices(probes.rows).every((s) => {
      const x = row(probes, s).map((value, i) => 4 * value - 3 * density.mean[i]);
      return Math.abs(component(x) - dot(weights, x)) <= 1e-12 * dot(weights.map(Math.abs), x.map(Math.abs));
    });
  });
}

/** The matrix F, if it gives what the components do wherever the densities lie. */
export function matrixIfLinear(components: Component[], densities: Gaussian[]): Matrix | undefined {
  const n = densities[0].mean.length;
  const F = fromFunction(components.length, n, (i, j) => components[i](tabulate(n, (k) => Number(k === j))));
  const linear =
    F.data.every(Number.isFinite) &&
    components.every((component, i) => actsLinearly(component, row(F, i), densities));
  return linear ? F : undefined;
}
