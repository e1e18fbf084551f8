import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { withFields } from '../../src/language/set-field';

const spatial = { spatial: { bins: [0, 50] } };

test.each([
  ['{\n  "a": 1 // why\n}\n', '{\n  "a": 1, // why\n  "spatial": { "bins": [0, 50] }\n}\n'],
  ['{\r\n\t"a": 1,\r\n}', '{\r\n\t"a": 1,\r\n\t"spatial": { "bins": [0, 50] },\r\n}'],
  [
    '{\n  "a": 1 /* x, y */\n  // z\n}',
    '{\n  "a": 1, /* x, y */\n  // z\n  "spatial": { "bins": [0, 50] }\n}',
  ],
  ['{ "a": 1 }', '{ "a": 1, "spatial": { "bins": [0, 50] } }'],
  ['{ "spatial": 3, "a": 1 }', '{ "spatial": { "bins": [0, 50] }, "a": 1 }'],
])('a section is written as its neighbours are: %j', (before, after) => {
  expect(withFields(before, spatial)).toBe(after);
});

test('a path goes into the sections that are there, and makes those that are not', () => {
  expect(withFields('{ "a": {}, "b": { "c": 1 } }', { 'a.x': 1, 'b.d.e': 'f' })).toBe(
    '{ "a": { "x": 1 }, "b": { "c": 1, "d": { "e": "f" } } }',
  );
  expect(withFields('{ "a": ', spatial)).toBeUndefined();
});

test('whatever the layout, only that value changes and every comment stays', () => {
  const gap = fc.constantFrom('', ' ', '\n  ', ' // c, }\n', ' /* c,\n */ ', '\r\n');
  const layouts = fc.tuple(fc.array(gap, { minLength: 6, maxLength: 6 }), fc.constantFrom('', ','));
  const property = fc.property(layouts, fc.string(), ([[a, b, c, d, e, f], comma], value) => {
    const before = `{${a}"k": {${b}"x": 1${c}${comma}${d}}${e}${comma}${f}}`;
    const after = withFields(before, { 'k.y': value.replaceAll('c,', ''), z: [1] });
    const errors = [];
    expect(parse(after, errors, { allowTrailingComma: true })).toEqual({
      k: { x: 1, y: value.replaceAll('c,', '') },
      z: [1],
    });
    expect([errors, after.split('c,').length]).toEqual([[], before.split('c,').length]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
