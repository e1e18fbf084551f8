import { test } from 'vitest';
import { cardinalWeight, spatialWeight, spectralWeight } from '../../../src/science/resolution/footprint';
import { average, expectNear, upTo } from '../../support/textbook';

const RADIUS = 1250;

/** By the midpoint rule, from −reach to reach. */
const integral = (f, reach) => 2 * reach * average(upTo(2400), (i) => f(reach * ((i + 0.5) / 1200 - 1)));

test.each(['uniform', 'gaussian'])('the two forms of a %s footprint are a Fourier pair', (shape) => {
  const footprint = { shape, width: 200 };
  const waves = [0, 5, 20, 50];
  const transform = (k) => integral((r) => spatialWeight(footprint, r) * Math.cos((k * r) / RADIUS), 600);
  expectNear(
    waves.map((k) => spectralWeight(footprint, RADIUS, k)),
    waves.map(transform),
    1e-4,
  );
});

test("the model's own weighting function is the sum of all waves up to its truncation", () => {
  const distances = [0, 10, 75, -300];
  const sum = (r) => integral((m) => Math.cos(m * r), 30 / RADIUS) / (2 * Math.PI);
  expectNear(
    distances.map((r) => cardinalWeight(30, RADIUS, r)),
    distances.map(sum),
    1e-5,
  );
});
