/** What can be known of a run without computing it, for one that must first wait in a queue. */
import type { FileAccess } from '../data/file-access';
import type { Plan } from '../engine/plan';
import { atPoint } from '../engine/points';
import type { Reply, RunRequest } from '../engine/request';
import { withPlan } from '../engine/run';
import { divisionOf, type ShardOrder } from '../engine/shards/run';
import { asInputError } from '../language/input-error';
import type { Progress } from '../numerics/progress';
import { previewGrid } from './preview/grid';
import { previewObservations } from './preview/observations';

/** Finds the files of every section that names some. */
async function findFiles(section: unknown, path: string[], access: FileAccess): Promise<void> {
  if (typeof section !== 'object' || section === null || Array.isArray(section)) return;
  for (const [key, value] of Object.entries(section)) {
    if (key !== 'files' || !Array.isArray(value)) await findFiles(value, [...path, key], access);
    else {
      await access.find(value as string[]).catch((error: unknown) => {
        throw asInputError(error, path.join('.'));
      });
    }
  }
}

/** A column or a variable that the data lack shows in their first file. */
async function readFirst({ kind, points }: Plan, access: FileAccess, progress: Progress): Promise<void> {
  const source = kind.source?.(points[0].experiment);
  if (!source) return;
  if ('grid' in source) return void (await previewGrid(source.grid, access));
  const [{ path }] = await access.find(source.data.files);
  await previewObservations({ ...source.data, files: [path] }, [], { access, progress }, source.window);
}

export function checkExperiment(
  request: RunRequest,
  order: ShardOrder | undefined,
  progress: Progress,
): Promise<Reply<{ points: number }>> {
  return withPlan(request, async (plan, access) => {
    if (order) await divisionOf(plan, order);
    for (const point of plan.points)
      await atPoint(plan, point, () => findFiles(point.experiment, [], access));
    await atPoint(plan, plan.points[0], () => readFirst(plan, access, progress));
    return { points: plan.points.length };
  });
}
