import type { Wave } from './sampling';
import type { CircleGrid } from './spectra';

/** The factor on wave k after some steps of ∂x/∂t + u ∂x/∂r = κ ∂²x/∂r². */
export type Propagator = (k: number, steps: number) => Wave;

export function advectionDiffusion({ radius, points }: CircleGrid, u: number, kappa: number): Propagator {
  return (k, steps) => {
    const m = k / radius;
    const damping = Math.exp(-kappa * m * m * steps);
    // The shortest wave of an even grid has no sine, so it cannot travel.
    const phase = 2 * k === points ? 0 : -u * m * steps;
    return [damping * Math.cos(phase), damping * Math.sin(phase)];
  };
}
