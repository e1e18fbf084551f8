import { test } from 'vitest';
import { correlationFunction } from '../../src/science/correlation';
import { expectNear, SHAPES } from '../support/textbook';

const DISTANCES = [0, 30, 200, 650];

test.each(Object.keys(SHAPES))('the %s correlation follows its formula', (shape) => {
  expectNear(
    DISTANCES.map(correlationFunction({ shape, length: 200 })),
    DISTANCES.map((r) => SHAPES[shape](r, 200)),
  );
});

test.each([0, 1e-9])('a damped cosine of wavenumber %d is SOAR', (wavenumber) => {
  const rho = correlationFunction({ shape: 'damped-cosine', length: 200, wavenumber });
  expectNear(
    DISTANCES.map(rho),
    DISTANCES.map((r) => SHAPES.soar(r, 200)),
  );
});
