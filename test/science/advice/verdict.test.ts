/** The rules of the verdict, on curves whose minima are put by hand. */
import { expect, test } from 'vitest';
import { FACTORS } from '../../../src/science/advice/error-curve';
import { verdictOf } from '../../../src/science/advice/verdict';

/** A parabola in octaves that is 1 today, and gains so much at its best factor. Its error grows with the step. */
function outcome(best, gain, errorAtBest = 0) {
  const share = (factor) => Math.log(factor) / Math.log(best);
  return {
    expected: Float64Array.from(FACTORS, (factor) => 1 - gain * (1 - (share(factor) - 1) ** 2)),
    error: Float64Array.from(FACTORS, (factor) => errorAtBest * Math.abs(share(factor))),
  };
}

const diagnosis = (value) => ({ value, interval: [value - 0.03, value + 0.03] });
const verdict = (outcomes, trial = {}, diagnosed = 1.3) =>
  verdictOf({ explained: 1, rows: 5000, outcomes, ...trial }, diagnosis(diagnosed));

test('a sure gain is taken, with the mean of the readings as its size', () => {
  expect(verdict([outcome(2, 0.3), outcome(2, 0.2)])).toEqual({
    verdict: 'change',
    factor: 2,
    gain: 0.25,
    gains: [expect.closeTo(0.2), expect.closeTo(0.3)],
  });
});

test.each([
  ['best', [outcome(1.2, 0.005)]],
  ['disputed', [outcome(3, 0.3), outcome(0.7, 0.01)]],
  ['uncertain', [outcome(2, 0.05, 0.2)]],
])('σ_o is kept: %s', (reason, outcomes) => {
  expect(verdict(outcomes)).toEqual({ verdict: 'keep', reason });
});

test('more evidence is needed where the diagnosis finds nothing wrong, unless B is', () => {
  const noisy = [outcome(2, 0.1, 0.09)];
  expect(verdict(noisy).verdict).toBe('change');
  expect(verdict(noisy, {}, 1)).toEqual({ verdict: 'keep', reason: 'consistent' });
  expect(verdict(noisy, { background: { unlike: ['sigma'], gain: 0 } }, 1).verdict).toBe('change');
});

test('a wrong B comes first, unless σ_o makes up for it already', () => {
  const background = { unlike: ['sigma'], gain: 0 };
  expect(verdict([outcome(3, 0.3), outcome(0.7, 0.01)], { background }).verdict).toBe('background');
  expect(verdict([outcome(1.2, 0.005)], { background }).verdict).toBe('keep');
  expect(verdict([outcome(1.2, 0.005)], { background: { unlike: [], gain: 0.08 } }).verdict).toBe(
    'background',
  );
});

test('on thin evidence, σ_o is lowered only if the diagnosis agrees, and not far below it', () => {
  const low = [outcome(1 / 8, 0.5)];
  expect(verdict(low).factor).toBeCloseTo(0.21, 2);
  for (const thin of [{ rows: 500 }, { explained: 0.9 }]) {
    expect(verdict(low, thin).verdict).toBe('keep');
    expect(verdict(low, thin, 0.6).factor).toBeGreaterThanOrEqual(0.7 * 0.6);
  }
});

test('the step is shorter, the less of the increments is explained', () => {
  const factors = [1, 0.5, 0.1].map((explained) => verdict([outcome(4, 0.5)], { explained }).factor);
  expect(factors).toEqual([4, expect.closeTo(4 ** 0.8, 1), expect.closeTo(4 ** 0.64, 0.5)]);
});
