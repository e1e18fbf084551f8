/** Rows in layers, such that each pair whose levels are close enough is met in exactly one. */

/**
 * The levels of a layer's rows. Its first rows are its own, and lie within `reach` of one another. The rest are
 * guests from the next layer, which pair with its own rows but not with each other.
 */
export interface LayerLevels {
  values: Float64Array;
  own: number;
  /** The highest level of its own rows. */
  top: number;
  reach: number;
}

export interface Layer {
  rows: Int32Array;
  /** Absent if it has no guests, so that every pair counts. */
  levels?: LayerLevels;
}

/** Levels that differ by the limit, but for rounding, are close enough. */
const SNAP = 1 + 1e-9;

/** `alone` are the rows that pair with none, those without a level among them. */
export function layersOf(levels: Float64Array, sameLevel: number): { layers: Layer[]; alone: Int32Array } {
  const reach = sameLevel * SNAP;
  const known: number[] = [];
  const alone: number[] = [];
  levels.forEach((level, row) => (Number.isFinite(level) ? known : alone).push(row));
  const sorted = Int32Array.from(known.sort((i, j) => levels[i] - levels[j]));
  const endOfReach = (from: number) => {
    let end = from;
    while (end < sorted.length && levels[sorted[end]] <= levels[sorted[from]] + reach) end++;
    return end;
  };
  const layers: Layer[] = [];
  for (let start = 0, end; start < sorted.length; start = end) {
    end = endOfReach(start);
    const rows = sorted.subarray(start, endOfReach(end - 1));
    const [own, top] = [end - start, levels[sorted[end - 1]]];
    if (rows.length === 1) alone.push(rows[0]);
    else if (rows.length === own) layers.push({ rows });
    else
      layers.push({
        rows,
        levels: { values: Float64Array.from(rows, (row) => levels[row]), own, top, reach },
      });
  }
  return { layers, alone: Int32Array.from(alone) };
}

/** The least and the greatest level that a row of the layer pairs with. */
export function partnersOf({ top, reach }: LayerLevels, level: number): [number, number] {
  return level <= top ? [-Infinity, level + reach] : [level - reach, top];
}
