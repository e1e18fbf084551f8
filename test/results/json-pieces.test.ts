import { expect, test } from 'vitest';
import { jsonPieces } from '../../src/results/json-pieces';
import { runExample } from '../support/run';

const list = (length, make) => Array.from({ length }, (_, i) => make(i));

test('the pieces are the JSON of the whole, and none is long', async () => {
  const value = {
    result: await runExample('departures-channels'),
    odd: [undefined, null, NaN, [], {}, { gone: undefined, 'σ"': '\n' }, new Date(0)],
    matrix: list(300, (i) => list(300, (j) => i / (j + 1))),
    flat: list(100_000, (i) => (i % 9 === 0 ? null : i / 7)),
    cases: list(65, (i) => ({ i })),
  };
  const pieces = [...jsonPieces(value)];
  expect(pieces.join('') === `${JSON.stringify(value)}\n`).toBe(true);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(700_000);
});
