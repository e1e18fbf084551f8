import { expect, test } from 'vitest';
import { coverage } from '../../support/interval-coverage';

test.each([
  ['8 times', { times: 8 }],
  ['30 times', { times: 30 }],
  ['correlation in time', { times: 30, memory: 0.7 }],
  ['correlation in time, and station means removed', { times: 20, memory: 0.7, stationMeans: true }],
  ['station biases', { times: 40, bias: 0.5 }],
])('each interval covers at least 90%% with %s', (_, settings) => {
  const { covered } = coverage({ stations: 20, ...settings }, 150);
  expect(Math.min(...covered)).toBeGreaterThanOrEqual(0.9);
});

test('they are not needlessly wide, and say when the times are too alike', () => {
  const plain = coverage({ stations: 20, times: 30, stationMeans: true }, 150);
  expect(Math.min(...plain.covered)).toBeLessThan(0.98);
  expect(plain.warned).toBe(0);
  expect(coverage({ stations: 20, times: 10, memory: 0.9, stationMeans: true }, 30).warned).toBeGreaterThan(
    0.9,
  );
});
