import { expect, test } from 'vitest';
import { serialiseResult } from '../../src/results/saved';

const saved = (values, title = 'A') => ({ version: 1, title, cases: [{ at: {}, values, warnings: [] }] });

test('a list of numbers takes one line, so a diff shows which value changed', () => {
  const long = Array.from({ length: 500 }, (_, i) => i / 7);
  const lines = (last) =>
    serialiseResult(saved({ a: long, b: [...long, last], c: [long, long] })).split('\n');
  const [before, after] = [lines(1), lines(2)];
  expect(before.length).toBeLessThan(25);
  expect(after.filter((line, i) => line !== before[i])).toEqual([
    expect.stringMatching(/^ +"b": \[0,.*,2\],$/),
  ]);
});

test.each(['\u00000', '\u00000  ', 'a"\u00000', '\\u00000', '$& [1,2]'])('the text %j stays text', (text) => {
  const result = saved({ a: [1, 2], [text]: [text, text] }, text);
  expect(JSON.parse(serialiseResult(result))).toEqual(result);
});
