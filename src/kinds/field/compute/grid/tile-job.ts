/** Shares a grid's tiles among the threads. */
import type { Grid } from '../../../../data/grids/grid';
import { handOver, takeOver, type Handover } from '../../../../data/grids/handover';
import { openGrid } from '../../../../data/grids/open';
import { partOf, type Progress } from '../../../../numerics/progress';
import { Blocks } from '../../../../science/grid/blocks';
import { rowsPlaced } from '../../../../science/grid/coarsening';
import type { Span } from '../../../../science/grid/tile';
import type { RunContext, Task } from '../../../kind';
import type { GridExperiment } from '../../schema';
import { measureTile, type Study } from './tile-pass';
import { summarise, type TileSummary } from './tile-summary';
import { planTiles, tileOf } from './tiling';

interface Round {
  experiment: GridExperiment;
  spans: Span[];
  handed?: Handover;
}

/** The cache of data may have no room for a grid, which each tile would then open and read again. */
const opened = new WeakMap<Round, Grid>();

export const tileTask: Task<Round, TileSummary[]> = {
  name: 'tile',
  async run(round, index, { access, progress }) {
    const { experiment, spans, handed } = round;
    const grid =
      opened.get(round) ??
      (await (handed ? takeOver(handed) : openGrid(experiment.data, access, () => progress(0))));
    opened.set(round, grid);
    const study = { experiment, grid, blocks: new Blocks(grid, experiment.coarsen.factor) };
    const summaries: TileSummary[] = [];
    await measureTile(study, spans[index], progress, (errors) => summaries.push(summarise(study, errors)));
    return summaries;
  },
};

export async function* summariesOf(
  { experiment, grid, blocks }: Study,
  context: RunContext,
  progress: Progress,
) {
  const { spans: all, atOnce, heavy } = planTiles(experiment, grid, blocks);
  // A job gets no more threads than it has items, which bounds the memory on any machine.
  for (let first = 0; first < all.length; first += atOnce) {
    const spans = all.slice(first, first + atOnce);
    const covered = tileOf(experiment, blocks, { first: spans[0].first, end: spans[spans.length - 1].end });
    const input = { experiment, spans, handed: handOver(grid, rowsPlaced(experiment, covered)) };
    opened.set(input, grid);
    const job = { task: tileTask, input, items: spans.map(() => undefined), heavy };
    const part = partOf(progress, first / all.length, (first + spans.length) / all.length);
    for await (const summaries of context.runJob(job, part)) yield* summaries;
  }
}
