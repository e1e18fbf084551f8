/** A small experiment of each kind that reads no data. */
import { run } from './run';

export const errors = (sigma, length) => ({ sigma, correlation: { shape: 'gaussian', length } });
export const BASES = {
  smoother: {
    truth: { points: 32, spectrum: { shape: 'gaussian', alpha: 0.1 }, mean: 'cos(2*x)' },
    model: { points: 8, beta: 0.2 },
  },
  'two-attractor': {
    truth: {
      mean: [0, 1],
      covariance: [
        [2, 1],
        [1, 3],
      ],
    },
    map: [[0.5, 0.5]],
    observations: { operator: [[1, 0]], errorCovariance: [[1]], values: [[1]] },
  },
  resolution: {
    domain: { radius: 1250 },
    truth: { truncation: 30, ...errors(3, 150) },
    model: { truncation: 9 },
    observations: { count: 24, footprint: { shape: 'uniform', width: 300 } },
  },
  tuning: {
    domain: { radius: 6366, points: 200 },
    actual: { background: errors(1, 400), observations: errors(2, 0) },
    assumed: { background: errors(2, 400), observations: errors(1, 0) },
  },
};
export const runKind = (kind, more) => run({ kind, ...BASES[kind], ...more });
