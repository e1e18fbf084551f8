import { expect, test } from 'vitest';
import { correlationFunction } from '../../../src/science/correlation';
import { correlationSpectrum } from '../../../src/science/resolution/spectrum';

const shapes = ['gaussian', 'soar', 'exponential', 'damped-cosine'];

test.each(shapes)('the %s spectrum is the integral over the arc', (shape) => {
  for (const length of [60, 400, 1500, 9000, 1e6]) {
    const model = { shape, length, wavenumber: 0.0027 };
    const [rho, n] = [correlationFunction(model), 20000];
    const spectrum = correlationSpectrum(model, 1000, 12);
    for (const k of [0, 1, 2, 7, 12]) {
      let simpson = 0;
      for (let i = 0; i <= n; i++) {
        const x = (Math.PI * i) / n;
        simpson += (i % n === 0 ? 1 : 2 + 2 * (i % 2)) * rho(1000 * x) * Math.cos(k * x);
      }
      expect(spectrum[k]).toBeCloseTo(simpson / (3 * n), 12);
    }
  }
});
