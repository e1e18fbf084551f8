import { expect, test } from 'vitest';
import { forDisplay } from '../../src/worker/display';

test('a result for display keeps its scalars and figures, but not its arrays', () => {
  const each = { at: { n: 1 }, values: { variance: 0, column: [1, 2], matrix: [[1]] }, warnings: ['Mind.'] };
  const result = { cases: [each], figures: [{ id: 'column' }] };
  expect(forDisplay({ ok: true, result, unshown: [{ id: 'a', title: 'A', series: [] }] })).toEqual({
    ok: true,
    unshown: [{ id: 'a', title: 'A' }],
    result: { ...result, cases: [{ ...each, values: { variance: 0 } }] },
  });
});
