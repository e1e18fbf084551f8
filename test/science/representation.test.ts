import { expect, test } from 'vitest';
import { representationPart } from '../../src/science/representation';

test("the instrument's variance is taken from the estimate and from both ends of its interval", () => {
  const part = representationPart({ value: 16, interval: [3, 30] }, 2);
  expect(part).toEqual({ value: 12, interval: [-1, 26], share: 0.75 });
});

test('an estimate that is not positive has no share', () => {
  expect(representationPart({ value: -1 }, 2)).toEqual({ value: -5 });
});
