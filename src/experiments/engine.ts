/** Text in, result out. The editor's worker and the command line both run this. */
import { FileAccess } from '../data/file-access';
import { noProgress, partOf, type Progress } from '../numerics/progress';
import type { Problem } from '../results/problem';
import { assemble, type FinishedPoint } from './assemble';
import { asInputError, InputError } from './input-error';
import { checkResultSize, locateInPoint, planExperiment, type Plan, type Point } from './plan';
import type { Reply, RunReply, RunRequest } from './request';
import { sourcesOf } from './sources';
import { choosePoint } from './sweep/selection';
import { countNumbers, toCase } from './values';

class PlacedRefusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.cause);
  }
}

/** Does a point's work, and places any refusal in the text. */
async function atPoint<T>(plan: Plan, point: Point, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    const error = asInputError(thrown);
    throw error instanceof InputError ? new PlacedRefusal(locateInPoint(plan, point, error)) : error;
  }
}

async function withPlan<Answer>(
  request: RunRequest,
  work: (plan: Plan, access: FileAccess) => Promise<Answer>,
): Promise<Reply<Answer>> {
  const planned = await planExperiment(request.text);
  if (!planned.ok) return planned;
  const access = new FileAccess(request);
  try {
    return { ok: true, ...(await work(planned.plan, access)), sources: sourcesOf(access) };
  } catch (error) {
    if (error instanceof PlacedRefusal)
      return { ok: false, problems: [error.problem], sources: sourcesOf(access) };
    throw error;
  }
}

export function runExperiment(request: RunRequest, progress: Progress = noProgress): Promise<RunReply> {
  return withPlan(request, async (plan, access) => {
    const { kind, points } = plan;
    const selection = choosePoint(plan, request.select);
    const finished: FinishedPoint[] = [];
    let numbers = 0;
    for (const [index, point] of points.entries()) {
      progress(index / points.length);
      await atPoint(plan, point, async () => {
        const { outcomes, detail } = await kind.run(point.experiment, {
          access,
          progress: partOf(progress, index / points.length, (index + 1) / points.length),
          detail: selection.overlaid || index === selection.point ? { group: selection.group } : undefined,
        });
        const cases = outcomes.map((outcome) => toCase(outcome, point.at));
        for (const value of cases.flatMap(({ values }) => Object.values(values)))
          numbers += countNumbers(value);
        checkResultSize(numbers);
        finished.push({ cases, detail });
      });
    }
    return { result: assemble(plan, finished, selection, request.name) };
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
      const content = await plan.kind.export?.(id, point.experiment, { access, progress, detail: { group } });
      if (content !== undefined) return { content };
      throw new InputError('kind', 'This kind has no data files to export.', 'Save its result instead.');
    });
  });
}
