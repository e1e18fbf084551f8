import { expect, test } from 'vitest';
import { GappedProducts } from '../../src/numerics/gapped-products';
import { ownWorkspace } from '../../src/numerics/kernels/workspace';
import { allBetween, blankEqual, codeFlags } from '../../src/numerics/long-columns';
import { createRandom } from '../../src/numerics/random';

/** Row by row, as the definition has it. */
function slowly(x, y, { originX, originY }) {
  const sums = { n: [], x: [], y: [], xy: [] };
  originX.forEach((ox, i) =>
    originY.forEach((oy, j) => {
      const rows = [...x.keys()].filter((row) => !Number.isNaN(x[row][i] + x[row][j]));
      const total = (term) => rows.reduce((sum, row) => sum + term(x[row][i] - ox, y[row][j] - oy), 0);
      sums.n.push(rows.length);
      sums.x.push(total((u) => u));
      sums.y.push(total((_, v) => v));
      sums.xy.push(total((u, v) => u * v));
    }),
  );
  return sums;
}

test.each([1, 2, 15, 16, 17, 35])(
  '%i columns give the sums of their definition, in blocks of any length',
  (cols) => {
    const random = createRandom(cols);
    const products = new GappedProducts(cols, 95, ownWorkspace());
    const [b, a] = [[], []];
    // In turn, a has the gaps of b, more, or no value at all. The last column starts late.
    [
      [61, 0],
      [1, 1],
      [30, 0.3],
      [95, 0],
      [29, 0.5],
    ].forEach(([rows, more], block) => {
      for (let row = 0; row < rows; row++) {
        const gap = (j) => random.uniform() < 0.3 || (block === 0 && j === cols - 1);
        b.push(Array.from({ length: cols }, (_, j) => (gap(j) ? NaN : 1e6 + random.normal())));
        a.push(b.at(-1).map((value) => (random.uniform() < more ? NaN : value / 2 + random.normal())));
        [b, a].forEach((matrix, k) => products.next[k].set(matrix.at(-1), row * cols));
      }
      products.add(rows, more < 1);
    });
    const { bb, ab } = products.sums();
    for (const [sums, x] of [
      [bb, b],
      [ab, a],
    ])
      for (const [name, wanted] of Object.entries(slowly(x, b, sums)))
        expect(
          Math.max(...wanted.map((value, slot) => Math.abs(value - sums[name][slot]))),
          name,
        ).toBeLessThan(1e-10);
  },
);

test.each([1, 3, 4, 4096, 4099, 9001])(
  'a scan of %i values misses neither the first nor the last',
  (length) => {
    for (const at of [0, length - 1]) {
      const values = new Float64Array(length + 1).subarray(1).with(at, 7);
      expect([allBetween(values, -1, 7), allBetween(values, -1, 8), allBetween(values, 0, 8)]).toEqual([
        false,
        true,
        length === 1,
      ]);
      expect(codeFlags(values, 1, 2)).toEqual(new Uint8Array(length).with(at, 2));
      expect(codeFlags(values.with(at, 1), 5, 2)).toEqual(new Uint8Array(length).with(at, 5));
      blankEqual(values, 7);
      expect(values).toEqual(new Float64Array(length).with(at, NaN));
      expect([allBetween(values, -1, 1), allBetween(values, -1, 1, true)]).toEqual([false, true]);
      expect(codeFlags(values, 1, 2)[at]).toBe(2);
    }
  },
);
