import type { Random } from '../../numerics/random';
import { multiplicity } from './spectra';

/** A complex Fourier amplitude. */
export type Wave = [re: number, im: number];

export function drawWave(random: Random, n: number, k: number, variance: number): Wave {
  const parts = multiplicity(n, k);
  const sigma = Math.sqrt(variance / parts);
  return [sigma * random.normal(), parts === 2 ? sigma * random.normal() : 0];
}

export const inner = (x: Wave, y: Wave) => x[0] * y[0] + x[1] * y[1];
export const times = (x: Wave, y: Wave): Wave => [x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]];
/** x + factor·y */
export const plus = (x: Wave, y: Wave, factor = 1): Wave => [x[0] + factor * y[0], x[1] + factor * y[1]];
