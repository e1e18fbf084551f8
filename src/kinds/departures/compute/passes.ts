/** The passes over the files. Most experiments need only `summariseFiles`. */
import { stepOf } from '../../../data/observations/reader';
import { partOf } from '../../../numerics/progress';
import type { Conventions } from '../../../observations/conventions';
import { MIDPOINT } from '../../../observations/data-section';
import { filterNeeds } from '../../../observations/filter';
import { roleOf } from '../../../observations/groups';
import { emptyInventory, joinPieces, mergeInventory, type Inventory } from '../../../observations/inventory';
import { openFile, startPass, type Learnt, type Pass, type RowSource } from '../../../observations/source';
import { openPiece, type PieceRead } from '../../../observations/swath-rows';
import type { RunContext, Share, Task } from '../../kind';
import { rowContext } from '../../shared/rows';
import type { Experiment } from '../schema';
import { sourceOf } from './source';
import {
  emptySummary,
  mergePiece,
  mergeSummary,
  summariseFile,
  type Summary,
  type Summed,
  type Wish,
} from './summary';
import type { SwathSums } from './swath/file-sums';
import type { PatchSums } from './swath/piece-sums';
import { foreseeConventions, planFiles, type FilePlan } from './swath/plan';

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

interface FileOrder {
  experiment: Experiment;
  pass: Pass;
  wish?: Wish;
  plans: FilePlan[];
  /** For each item, the places of its plan and of its piece there. */
  items: [plan: number, piece: number][];
}

type Part = Summed | PieceRead<PatchSums[]>;

export const fileTask: Task<FileOrder, Part> = {
  name: 'file',
  async run({ experiment, pass, wish, plans, items }, index, context) {
    const { file, pieces, block } = plans[items[index][0]];
    const [piece, { source }] = [pieces[items[index][1]], pass];
    if (block && piece) {
      const { sumPiece } = await import('./swath/piece-sums');
      const several = (await context.access.find(source.data.files)).length > 1;
      const order = { experiment, source, plan: block, wish, several };
      return openPiece(source, file, piece, rowContext(context), (open) => sumPiece(open, order));
    }
    const rows = await openFile(
      pass,
      file,
      rowContext(context),
      piece,
      experiment.spatial ? 0.25 : undefined,
    );
    return { inventory: rows.inventory, summary: summariseFile(rows, experiment, wish) };
  },
  spent: (part) =>
    ('sums' in part ? part.sums : []).flatMap(({ lanes, matrix, sample = [] }) => [
      ...sample.flatMap(({ omb, oma }) => (oma ? [omb, oma] : [omb])),
      ...[lanes.sums, lanes.clusters, lanes.tails],
      ...[matrix?.omb, matrix?.desroziers].flatMap((each) => (each ? [each.n, each.x, each.y, each.xy] : [])),
    ]),
};

/** What each file gives, from its pieces in their order. */
async function* byFile(
  parts: AsyncIterable<Part>,
  { pass, wish, plans, items }: FileOrder,
): AsyncGenerator<Summed> {
  let index = 0;
  let swath: SwathSums | undefined;
  let [inventories, summary]: [Inventory[], Summary?] = [[]];
  for await (const part of parts) {
    const [plan, piece] = items[index++];
    const { file, pieces, block } = plans[plan];
    if ('sums' in part) {
      if (block && piece === 0) swath = new (await import('./swath/file-sums')).SwathSums(file, block, pass);
      swath?.add(part);
    } else {
      inventories.push(part.inventory);
      if (summary) mergePiece(summary, part.summary, wish);
      summary ??= part.summary;
    }
    if (piece < pieces.length - 1) continue;
    if (swath) yield swath.finish();
    if (summary)
      yield { inventory: piece > 0 ? joinPieces(inventories, pass.source.filter) : inventories[0], summary };
    [swath, inventories, summary] = [undefined, [], undefined];
  }
}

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

/** With `foresee`, and no conventions, it may find some before it sums. */
export async function summariseFiles(
  experiment: Experiment,
  context: RunContext,
  {
    learnt,
    wish,
    share,
    foresee,
    source = sourceOf(experiment),
  }: { learnt?: Learnt; wish?: Wish; share?: Share; source?: RowSource; foresee?: boolean },
): Promise<Summed & { foreseen?: Conventions }> {
  const all = await context.access.find(experiment.data.files);
  const files = share?.(all.length) ?? [...all.keys()];
  const pass = startPass(source, learnt);
  const plans = await planFiles(files, experiment, pass, stepOf(context, 0, 0.01));
  const foreseen = foresee ? foreseeConventions(plans) : undefined;
  pass.conventions ??= foreseen;
  const items = plans.flatMap(({ pieces }, plan) =>
    pieces.map((_, piece): [number, number] => [plan, piece]),
  );
  const input = { experiment, pass, wish, plans, items };
  const job = {
    task: fileTask,
    input,
    // No cache holds the pieces of a swath, so any thread may take them.
    items: items.map(([plan]) => (plans[plan].pieces.length > 1 ? undefined : all[plans[plan].file].path)),
    inTurn: pass.seen !== undefined,
    heavy: items.length > plans.length,
    bulky: items.length > plans.length,
  };
  const parts = byFile(context.runJob(job, partOf(context.progress, 0.01, 1)), input);
  return { ...(await mergeAll(parts, experiment, wish)), ...(foreseen && { foreseen }) };
}
