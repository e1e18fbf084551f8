import type { Hue } from './figure';

/**
 * A quantity has the same colour in every figure. What is assigned or assumed has its quantity's colour, and is dashed
 * or hollow.
 */
export const COLOURS = {
  /** Observations and their error. */
  observation: 0,
  /** The background or forecast, its error, and O−B. */
  background: 1,
  /** The analysis, its error, and O−A. */
  analysis: 2,
  representation: 3,
  instrument: 4,
  bias: 5,
  truth: 'plain',
} as const satisfies Record<string, Hue>;
