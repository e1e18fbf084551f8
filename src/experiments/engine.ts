/** Text in, result out. The editor's worker and the command line both run this. */
import { noProgress, partOf, type Progress } from '../numerics/progress';
import { assemble, type FinishedPoint } from './assemble';
import { InputError } from './input-error';
import { checkResultSize, locateInPoint, planExperiment } from './plan';
import type { RunReply, RunRequest } from './request';
import { choosePoint } from './sweep/selection';
import { countNumbers, toCase } from './values';

export async function runExperiment(request: RunRequest, progress: Progress = noProgress): Promise<RunReply> {
  const planned = await planExperiment(request.text);
  if (!planned.ok) return planned;
  const { plan } = planned;
  const { kind, points } = plan;
  const selection = choosePoint(plan, request.select);
  const finished: FinishedPoint[] = [];
  let numbers = 0;
  for (const [index, point] of points.entries()) {
    progress(index / points.length);
    try {
      const { outcomes, detail } = await kind.run(point.experiment, {
        progress: partOf(progress, index / points.length, (index + 1) / points.length),
        detail: selection.overlaid || index === selection.point ? { group: selection.group } : undefined,
      });
      const cases = outcomes.map((outcome) => toCase(outcome, point.at));
      for (const value of cases.flatMap(({ values }) => Object.values(values)))
        numbers += countNumbers(value);
      checkResultSize(numbers);
      finished.push({ cases, detail });
    } catch (error) {
      if (error instanceof InputError) return { ok: false, problems: [locateInPoint(plan, point, error)] };
      throw error;
    }
  }
  return { ok: true, result: assemble(plan, finished, selection, request.name) };
}
