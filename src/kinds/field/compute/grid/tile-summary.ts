/** What a run keeps of a tile: plain data, much smaller than the tile. */
import { trainingSamples } from '../../../../science/grid/held-out';
import { patchSums } from '../../../../science/grid/patches';
import { FEWEST_ROWS } from '../../../shared/drawing';
import { inFileOrder } from './limits';
import type { Study, TileErrors } from './tile-pass';

/** A finer grid is drawn in patches of several points, and so is one with few samples. */
const MOST_CELLS = 12_000;
/** About so many points set the colour scale. */
const SCALE_POINTS = 20_000;

/** For each map: how many samples a point's value is a statistic of, and the side of its patches. */
export function mapsOf({ grid: { samples }, blocks }: Study) {
  const of = (count: number) => ({
    samples: count,
    side:
      blocks.fine.rows === 1
        ? 1
        : Math.ceil(Math.sqrt(Math.max(blocks.points / MOST_CELLS, FEWEST_ROWS / count))),
  });
  // The values of a lone sample are no statistics.
  const all = of(samples > 1 ? samples : Infinity);
  return { variance: all, bias: all, corrected: of(samples - trainingSamples(samples)) };
}

/** The user's point, else the corner of a block near the middle, where the neighbours matter most. The least rank wins. */
function kernelOf({ experiment, grid, blocks }: Study, { tile, scores, operator }: TileErrors) {
  if (!operator || !scores?.corrected) return undefined;
  const { fine, size } = blocks;
  const { map } = scores.corrected;
  let [best, rank] = [0, Infinity];
  if (experiment.regression?.point) {
    const [row, column] = inFileOrder(grid, experiment.regression.point);
    if (row < tile.firstRow || row >= tile.firstRow + tile.rows) return undefined;
    best = (row - tile.firstRow) * fine.columns + column;
  } else {
    for (let j = tile.firstRow, p = 0; p < map.length; j++) {
      for (let i = 0; i < fine.columns; i++, p++) {
        const penalty = j % size.rows === 0 && i % size.columns === 0 ? 0 : blocks.points;
        if (penalty >= rank || Number.isNaN(map[p])) continue;
        const own = Math.hypot(j - fine.rows / 2, i - fine.columns / 2) + penalty;
        if (own < rank) [best, rank] = [p, own];
      }
    }
  }
  const point = { row: tile.firstRow + Math.floor(best / fine.columns), column: best % fine.columns };
  return { rank, ...point, offsets: operator.offsets, ...operator.row(best) };
}

export function summarise(study: Study, errors: TileErrors) {
  const { tile, sums, variance, bias, scores, lone, operator, lines } = errors;
  const { points, fine } = study.blocks;
  const maps = mapsOf(study);
  const step = Math.ceil(points / SCALE_POINTS);
  const spread: number[] = [];
  for (let p = (step - ((tile.firstRow * fine.columns) % step)) % step; p < variance.length; p += step)
    spread.push(Math.sqrt(variance[p]));
  return {
    sums: {
      ...sums,
      interpolatedSubgrid: scores?.interpolated.subgrid ?? lone,
      interpolatedBias: scores?.interpolated.bias,
      interpolatedRepresentation: scores?.interpolated.representation,
      plain: scores?.plain.sums,
      bilinear: scores?.bilinear,
      interpolated: scores?.interpolated.heldOut,
      corrected: scores?.corrected?.sums,
    },
    patches: {
      variance: patchSums(variance, fine.columns, maps.variance.side),
      bias: patchSums(bias, fine.columns, maps.bias.side),
      corrected: scores?.corrected && patchSums(scores.corrected.map, fine.columns, maps.corrected.side),
    },
    spread,
    lines,
    kernel: kernelOf(study, errors),
    unfitted: operator?.unfitted ?? 0,
  };
}

export type TileSummary = ReturnType<typeof summarise>;
