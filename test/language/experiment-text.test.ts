import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { experimentText } from '../../src/language/experiment-text';

const DRAFT = {
  kind: 'departures',
  data: { files: ['a {"b"}.csv'], columns: { omb: 'd' } },
  groupBy: [{ role: 'level', edges: [1, 2] }],
  filter: {},
};

test('what fits on a line stays on it, with spaces inside its braces', () => {
  expect(experimentText(DRAFT, 'Two\nlines')).toBe(String.raw`// Two lines
{
  "kind": "departures",
  "data": { "files": ["a {\"b\"}.csv"], "columns": { "omb": "d" } },
  "groupBy": [{ "role": "level", "edges": [1, 2] }],
  "filter": {}
}
`);
});

test('a commented key has a line of its own, and a long comment stands above it', () => {
  const long = 'word '.repeat(20).trim();
  const comments = { kind: long, 'data.files': 'Globs\nwork too', 'groupBy.0.edges': 'In hPa' };
  expect(experimentText(DRAFT, 'A draft', comments)).toBe(String.raw`// A draft
{
  // ${long}
  "kind": "departures",
  "data": {
    "files": ["a {\"b\"}.csv"], // Globs work too
    "columns": { "omb": "d" }
  },
  "groupBy": [
    {
      "role": "level",
      "edges": [1, 2] // In hPa
    }
  ],
  "filter": {}
}
`);
});

test('a comment for a key that is not there is a fault', () => {
  expect(() => experimentText(DRAFT, '', { 'data.file': 'Lost' })).toThrow('data.file');
});

test('numbers fill their lines', () => {
  const variances = Array.from({ length: 100 }, (_, i) => (i - 50) / 8);
  const text = experimentText({ truth: { variances } }, '');
  expect(parse(text)).toEqual({ truth: { variances } });
  expect(text.split('\n').length).toBeLessThan(20);
  expect(Math.max(...text.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(78);
});

test('any experiment reads back as it was', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.string(), (value, words) => {
      const errors = [];
      const read = parse(experimentText({ value }, words, { value: words }), errors);
      expect(errors).toEqual([]);
      expect(read).toEqual(parse(JSON.stringify({ value })));
    }),
  );
});
