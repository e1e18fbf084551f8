/** Text in, result out. The editor's worker and the command line both run this. */
import { FileAccess } from '../data/file-access';
import { locate } from '../language/document';
import { InputError } from '../language/input-error';
import { noProgress, type Progress } from '../numerics/progress';
import { assemble } from './assemble';
import { contextFor } from './context';
import { planExperiment, type Plan } from './plan';
import { atPoint, PlacedRefusal, runPoints } from './points';
import type { Reply, RunReply, RunRequest } from './request';
import { timeSpared } from './reuse';
import { sourcesOf } from './sources';
import { choosePoint } from './sweep/selection';

export async function withPlan<Answer>(
  request: RunRequest,
  work: (plan: Plan, access: FileAccess) => Promise<Answer>,
): Promise<Reply<Answer>> {
  const planned = await planExperiment(request.text);
  if (!planned.ok) return planned;
  const access = new FileAccess(request);
  try {
    // A file that has changed is the cause to report, even if it made the work itself fail.
    const answer = await work(planned.plan, access).finally(() =>
      atPoint(planned.plan, planned.plan.points[0], () => access.checkUnchanged()),
    );
    return { ok: true, ...answer, sources: sourcesOf(access) };
  } catch (error) {
    if (error instanceof InputError) return { ok: false, problems: [locate(planned.plan.document, error)] };
    if (error instanceof PlacedRefusal)
      return { ok: false, problems: [error.problem], sources: sourcesOf(access) };
    throw error;
  }
}

export function runExperiment(request: RunRequest, progress: Progress = noProgress): Promise<RunReply> {
  return withPlan(request, async (plan, access) => {
    const selection = choosePoint(plan, request.select);
    const finished = await runPoints(plan, selection, { access, progress });
    return { ...assemble(plan, finished, selection, request.name), spared: timeSpared(access) };
  });
}

/** The content of one of the files that the selected case offers in `Result.exports`. */
export function exportFile(
  request: RunRequest,
  id: string,
  progress: Progress = noProgress,
): Promise<Reply<{ content: string | Uint8Array }>> {
  return withPlan(request, (plan, access) => {
    const { point: index, group } = choosePoint(plan, request.select);
    const point = plan.points[index];
    return atPoint(plan, point, async () => {
      const content = await plan.kind.export?.(id, point.experiment, {
        ...contextFor(plan.kindName, { access, progress }),
        detail: { group },
      });
      if (content !== undefined) return { content };
      throw new InputError('kind', 'This kind has no data files to export.', 'Save its result instead.');
    });
  });
}
