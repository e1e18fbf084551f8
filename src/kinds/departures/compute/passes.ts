/** The passes over the files. Most experiments need only `summariseFiles`. */
import { MIDPOINT } from '../../../observations/data-section';
import { filterNeeds } from '../../../observations/filter';
import { roleOf } from '../../../observations/groups';
import { emptyInventory, mergeInventory, type Inventory } from '../../../observations/inventory';
import { openFile, startPass, type Learnt, type Pass, type RowSource } from '../../../observations/source';
import type { RunContext, Share, Task } from '../../kind';
import { rowContext } from '../../shared/rows';
import type { Experiment } from '../schema';
import { sourceOf } from './source';
import { emptySummary, mergeSummary, summariseFile, type Summary, type Wish } from './summary';

export function needsOf(
  { filter, groupBy = [], removeMean, spatial, matrix }: Experiment,
  { roles }: Inventory,
) {
  const needs = filterNeeds(filter);
  groupBy.map(roleOf).forEach((role, i) => {
    needs.push([`groupBy.${i}`, role === MIDPOINT && !roles.includes(role) ? 'observation' : role]);
  });
  if (removeMean === 'station') needs.push(['removeMean', 'station']);
  if (spatial && !(roles.includes('x') && roles.includes('y')))
    needs.push(['spatial', 'latitude'], ['spatial', 'longitude']);
  if (spatial?.sameLevel !== undefined) needs.push(['spatial.sameLevel', 'level']);
  if (matrix) needs.push(['matrix', 'profile'], ['matrix.across', matrix.across]);
  return needs;
}

export interface Summed {
  inventory: Inventory;
  summary: Summary;
}

interface FileOrder {
  experiment: Experiment;
  pass: Pass;
  wish?: Wish;
  /** The places of the files among the experiment's. */
  files: number[];
}

export const fileTask: Task<FileOrder, Summed> = {
  name: 'file',
  async run({ experiment, pass, wish, files }, index, context) {
    const file = await openFile(pass, files[index], rowContext(context));
    return { inventory: file.inventory, summary: summariseFile(file, experiment, wish) };
  },
};

/** Adds up the parts in their order, so that no number depends on who summed them. It may change them. */
export async function mergeAll(
  parts: AsyncIterable<Summed> | Summed[],
  { filter }: Experiment,
  wish?: Wish,
): Promise<Summed> {
  const whole = { inventory: emptyInventory(), summary: emptySummary() };
  for await (const { inventory, summary } of parts) {
    mergeInventory(whole.inventory, inventory, filter);
    mergeSummary(whole.summary, summary, wish);
  }
  return whole;
}

export async function summariseFiles(
  experiment: Experiment,
  context: RunContext,
  {
    learnt,
    wish,
    share,
    source = sourceOf(experiment),
  }: { learnt?: Learnt; wish?: Wish; share?: Share; source?: RowSource },
): Promise<Summed> {
  const all = await context.access.find(experiment.data.files);
  const files = share?.(all.length) ?? [...all.keys()];
  const pass = startPass(source, learnt);
  const job = {
    task: fileTask,
    input: { experiment, pass, wish, files },
    items: files.map((index) => all[index].path),
    inTurn: pass.seen !== undefined,
  };
  return mergeAll(context.runJob(job, context.progress), experiment, wish);
}
