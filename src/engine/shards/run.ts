/** One shard of a run: its share of the sweep's points, or of the data files. */
import { basename, resolve } from 'node:path';
import type { DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { digest } from '../../data/hash';
import { InputError } from '../../language/input-error';
import { partOf, type Progress } from '../../numerics/progress';
import type { Coordinates } from '../../results/result';
import { describeData, relativeTo, type SavePaths } from '../../results/save';
import type { Provenance } from '../../results/saved';
import { contextFor } from '../context';
import type { Plan } from '../plan';
import { atPoint, runPoints } from '../points';
import type { Reply, RunRequest } from '../request';
import { withPlan } from '../run';
import { choosePoint } from '../sweep/selection';

export type Division = 'sweep' | 'files';

export interface ShardOrder {
  /** From 1 to `count`. */
  index: number;
  count: number;
  by?: Division;
}

export interface Shard extends Required<ShardOrder> {
  /** Its path from the shard's file, and as it was on the machine that ran it. */
  experiment: { relative: string; absolute: string; text: string };
  /** The files that this shard read, by their paths from the experiment. */
  data: Provenance['data'];
  name: string;
  select: Coordinates;
  /** The case as the user named it, which the merge holds against the groups. */
  wishes?: string[];
  listings: Map<string, string>;
  /** By sweep, this shard's finished points; by files, its sums for every point. */
  parts: unknown[];
}

/** Neighbouring points cost about the same, so they are dealt out in turn. */
const pointsOf = ({ index, count }: ShardOrder, total: number) =>
  Array.from({ length: total }, (_, point) => point).filter((point) => point % count === index - 1);

/** Files go in stretches, so that the merge meets them in their order. */
function filesOf({ index, count }: ShardOrder, total: number): number[] {
  const [first, end] = [index - 1, index].map((shard) => Math.floor((shard * total) / count));
  return Array.from({ length: end - first }, (_, file) => first + file);
}

/** For each name or glob, a digest of the names and sizes of its files. */
export function listingsOf({ matches }: FileAccess): Map<string, string> {
  const sign = (files: DataFile[]) =>
    digest(JSON.stringify(files.map(({ path, size }) => [basename(path), size])));
  return new Map([...matches].map(([pattern, files]) => [pattern, sign(files)]));
}

async function checkDivision(plan: Plan, by: Division, count: number): Promise<void> {
  const {
    kind: { shards },
    kindName,
    points,
  } = plan;
  if (by === 'sweep') {
    if (points.length > 1 || count === 1) return;
    const files = shards
      ? 'Use --by files'
      : `The kind ${kindName} cannot be merged from parts of its data; add a sweep`;
    throw new InputError(
      'kind',
      'There is no sweep to divide among shards.',
      `${files}, or run without --shard.`,
    );
  }
  if (!shards) {
    const cause = `The kind ${kindName} cannot be merged from shares of its files.`;
    throw new InputError('kind', cause, 'Divide a sweep instead, or run without --shard.');
  }
  for (const point of points) await atPoint(plan, point, () => shards.check(point.experiment));
}

/** What the shards divide, if the experiment can be divided so. */
export async function divisionOf(plan: Plan, order: ShardOrder): Promise<Division> {
  const by = order.by ?? (plan.points.length === 1 && plan.kind.shards ? 'files' : 'sweep');
  await checkDivision(plan, by, order.count);
  return by;
}

export function runShard(
  request: RunRequest,
  order: ShardOrder,
  places: Required<SavePaths>,
  progress: Progress,
): Promise<Reply<{ shard: Shard }>> {
  return withPlan(request, async (plan, access) => {
    const { kind, points } = plan;
    const by = await divisionOf(plan, order);
    const work = partOf(progress, 0, 0.9);
    const parts: unknown[] = [];
    if (by === 'sweep') {
      const only = pointsOf(order, points.length);
      parts.push(
        ...(await runPoints(plan, choosePoint(plan, request.select), { access, progress: work }, { only })),
      );
    }
    for (const [k, point] of (by === 'files' ? points : []).entries()) {
      const share = partOf(work, k / points.length, (k + 1) / points.length);
      const context = contextFor(plan.kindName, { access, progress: share });
      parts.push(
        await atPoint(plan, point, () =>
          kind.shards?.sum(point.experiment, (total) => filesOf(order, total), context),
        ),
      );
    }
    const listed = by === 'files' ? [...access.matches.values()].flat() : [];
    const others = new Set(listed.map(({ path }) => path).filter((path) => !access.rows.has(path)));
    const read: DataFile[] = access.usedInOrder().filter(({ path }) => !others.has(path));
    const shard = {
      ...order,
      by,
      name: request.name,
      select: request.select ?? {},
      experiment: {
        relative: relativeTo(places, places.experimentPath),
        absolute: resolve(places.experimentPath),
        text: request.text,
      },
      listings: listingsOf(access),
      data: await describeData(read, { resultPath: places.experimentPath }, partOf(progress, 0.9, 1)),
      parts,
    };
    return { shard };
  });
}
