/** How a grid is cut into tiles, and how many of them are worked on at once. No number depends on either. */
import type { Grid } from '../../../../data/grids/grid';
import { indices } from '../../../../numerics/vectors';
import type { Blocks } from '../../../../science/grid/blocks';
import { rowsNeeded } from '../../../../science/grid/coarsening';
import { regressionSize } from '../../../../science/grid/held-out';
import { Tile, type Span } from '../../../../science/grid/tile';
import type { GridExperiment } from '../../schema';

/** In bytes. Tests lower them, so as to cut small grids. */
export const ROOM = {
  /** For a tile, and for one that is made taller to spare reading or filtering the same rows again and again. */
  tile: 64e6,
  tallTile: 220e6,
  /** For the sums of a tile's points with gaps. */
  gaps: 100e6,
  /** For all threads together. */
  threads: 1300e6,
};

/** Bytes for each point of a tile, for each that it reads, and more for each that it filters. */
const BYTES = { own: 152, scored: 28, read: 32, averaged: 24, thread: 150e6 };
/** A tile's arrays are freed only some time after the next has made its own. */
const LINGERING = 1.6;
/**
 * In points × samples, times the cost of a regression: what is worth cutting for threads that a sweep has started, and
 * what takes about a second and so is worth starting them for.
 */
const WORK = { shared: 2e6, heavy: 2e7 };
const MOST_AT_ONCE = 64;

export const tileOf = ({ regression }: GridExperiment, blocks: Blocks, own: Span) =>
  new Tile(blocks, own, Math.max(1, regression?.radius ?? 0));

/** Cuts rows into spans that differ by one at most. */
export function cutInto({ first, end }: Span, count: number): Span[] {
  const edge = (k: number) => first + Math.floor((k * (end - first)) / count);
  return indices(count).map((k) => ({ first: edge(k), end: edge(k + 1) }));
}

/** What a tile of so many rows of blocks takes, in the middle of the grid, if no point has gaps. */
export function tileCost(experiment: GridExperiment, blocks: Blocks, height: number) {
  const { coarsen, footprint, regression } = experiment;
  const first = (blocks.coarse.rows - height) >> 1;
  const tile = tileOf(experiment, blocks, { first, end: first + height });
  const needed = rowsNeeded(experiment, tile);
  const read = (needed.end - needed.first) * blocks.whole.columns;
  const filtered =
    (coarsen.method === 'gaussian' ? read : 0) +
    (footprint ? (coarsen.method === 'spectral' ? tile.points : read) : 0);
  const fitting = regression
    ? BYTES.scored + (8 * regressionSize(blocks, regression.radius).numbers) / blocks.points
    : 0;
  return {
    bytes: tile.points * (BYTES.own + fitting) + read * BYTES.read + filtered * BYTES.averaged,
    /** The rows that it reads beyond its own. */
    margin: needed.end - needed.first - tile.rows,
  };
}

export function planTiles(experiment: GridExperiment, grid: Grid, blocks: Blocks) {
  const { rows } = blocks.coarse;
  const cost = (height: number) => tileCost(experiment, blocks, height);
  const least = cost(1);
  const fitting = (room: number) => {
    let height = 1;
    while (height < rows && cost(height + 1).bytes - least.bytes <= room) height++;
    return height;
  };
  const truncates = experiment.coarsen.method === 'spectral';
  // Below this height, a tile spends more on the rows of others than on its own.
  const thrifty = Math.ceil(Math.max(2 * least.margin, grid.packedRows) / blocks.size.rows);
  // Each tile truncates whole samples, so there are as few as can be, and they take the room of two threads.
  const height = Math.max(
    fitting(ROOM.tile),
    Math.min(thrifty, fitting((truncates ? 2 : 1) * ROOM.tallTile)),
  );
  const terms = experiment.regression ? regressionSize(blocks, experiment.regression.radius).coefficients : 0;
  const work = blocks.points * grid.samples * (1 + terms / 10);
  const shared = work > WORK.shared && !truncates ? Math.min(4, Math.max(2, Math.floor(rows / thrifty))) : 1;
  const needed = Math.max(Math.ceil(rows / height), shared);
  const gaps = experiment.regression ? ROOM.gaps : 0;
  const [once, held] = grid.recipe ? [grid.bytes, 0] : [0, grid.bytes];
  const each = BYTES.thread + held + gaps + LINGERING * cost(Math.ceil(rows / needed)).bytes;
  const atOnce = Math.min(
    MOST_AT_ONCE,
    2 ** Math.max(0, Math.floor(Math.log2(Math.max(0, ROOM.threads - once) / each))),
  );
  // An even number leaves neither of two threads idle.
  const count = Math.min(rows, needed > 1 && atOnce > 1 ? needed + (needed % 2) : needed);
  return { spans: cutInto({ first: 0, end: rows }, count), atOnce, heavy: work > WORK.heavy };
}
