import { expect, it } from 'vitest';
import { Blocks } from '../../../src/science/grid/blocks';
import { ErrorCorrelation, widestThinning } from '../../../src/science/grid/error-correlation';

it('gives the cosine of the lag for a travelling wave, whatever the bias', () => {
  const bias = Float64Array.from({ length: 24 }, (_, p) => p * p);
  const sums = new ErrorCorrelation(new Blocks({ rows: 1, columns: 24 }, 2), bias);
  for (let t = 0; t < 12; t++) {
    const observed = bias.map((mean, p) => 5 + mean + Math.cos(((p + t) * Math.PI) / 6));
    sums.add({ observed, resolved: bias.map(() => 5) });
  }
  const [curve, ...others] = sums.curves({ columns: 10, rows: 99 });
  expect(others).toEqual([]);
  expect(curve.distance.slice(0, 3)).toEqual([10, 20, 30]);
  curve.distance.forEach((km, i) =>
    expect(curve.correlation[i]).toBeCloseTo(Math.cos((km * Math.PI) / 60), 10),
  );
});

it('thins by the direction that stays correlated longest, and not at all if one never falls', () => {
  const curve = (...correlation) => ({ distance: [10, 20], correlation });
  expect(widestThinning([curve(0.15, 0), curve(0.3, 0)])).toBeCloseTo(15, 12);
  expect(widestThinning([curve(0.15, 0), curve(0.9, 0.8)])).toBeUndefined();
  expect(widestThinning([])).toBeUndefined();
});
