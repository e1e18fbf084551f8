import { test } from 'vitest';
import { simulate } from '../../../src/science/smoother/simulation';
import { createSystem } from '../../../src/science/smoother/system';
import { uniformNetwork } from '../../../src/science/smoother/uniform-network';
import { expectNear } from '../../support/textbook';

test('the simulation gives the mean of its draws, and the standard error s/√n', () => {
  // One observation of a truth that is drawn as zero. With σ = 2, each draw z gives 4z² − 4: 0, 12 and 32.
  const draws = [1, -2, 3];
  const random = { normals: (count) => new Float64Array(count), normal: () => draws.shift() };
  const observations = { network: uniformNetwork(1), sigma: 2, operator: 'interpolate' };
  const system = createSystem(Float64Array.of(1), 1, 0);
  const { interpolate } = simulate(system, observations, { samples: 3, random }, () => undefined);
  expectNear([interpolate.variance, ...interpolate.column], [44 / 3, 44 / 3]);
  expectNear([interpolate.varianceError, ...interpolate.columnError], [28 / 3, 28 / 3]);
});
