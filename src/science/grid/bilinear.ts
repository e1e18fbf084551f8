import type { Tile } from './tile';

/** For each fine index: the block centre before it, the one after, and the weight of the latter. */
function stencil(blocks: number, size: number, first = 0, count = blocks * size) {
  const position = new Float64Array(count).map((_, i) =>
    Math.min(blocks - 1, Math.max(0, (first + i + 0.5) / size - 0.5)),
  );
  return {
    before: Int32Array.from(position, Math.floor),
    after: Int32Array.from(position, Math.ceil),
    share: position.map((x) => x % 1),
  };
}

/** Interpolates between block centres. It is level beyond the outer ones, and passes over missing blocks. */
export function bilinear(tile: Tile): (coarse: Float64Array, into: Float64Array) => Float64Array {
  const { size } = tile.blocks;
  const { rows, columns } = tile.blocks.coarse;
  const down = stencil(rows, size.rows, tile.firstRow, tile.rows);
  const across = stencil(columns, size.columns);
  const [sums, totals] = [new Float64Array(columns), new Float64Array(columns)];
  const width = across.share.length;
  return (coarse, into) => {
    down.share.forEach((v, j) => {
      const [above, below] = [tile.startOf(down.before[j]), tile.startOf(down.after[j])];
      for (let b = 0; b < columns; b++) {
        const first = coarse[above + b];
        const second = coarse[below + b];
        const hasFirst = !Number.isNaN(first);
        const hasSecond = !Number.isNaN(second);
        sums[b] = (hasFirst ? (1 - v) * first : 0) + (hasSecond ? v * second : 0);
        totals[b] = (hasFirst ? 1 - v : 0) + (hasSecond ? v : 0);
      }
      for (let i = 0; i < width; i++) {
        const u = across.share[i];
        const left = across.before[i];
        const right = across.after[i];
        into[j * width + i] =
          ((1 - u) * sums[left] + u * sums[right]) / ((1 - u) * totals[left] + u * totals[right]);
      }
    });
    return into;
  };
}
