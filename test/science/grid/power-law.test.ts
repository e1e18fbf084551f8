import { expect, it } from 'vitest';
import { powerBetween } from '../../../src/science/grid/power-law';

it("gives Kolmogorov's third where eight times the size doubles the error", () => {
  expect(powerBetween({ size: 2, error: 5 }, { size: 16, error: 10 })).toBeCloseTo(1 / 3, 12);
});
