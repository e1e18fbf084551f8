import { noProgress, partOf, type Progress } from '../numerics/progress';
import { resultText, type SavePaths } from '../results/save';
import type { Reply, RunRequest } from './request';
import { runExperiment } from './run';

/** Runs an experiment, and gives the text of its saved result. */
export async function saveExperiment(
  request: RunRequest,
  places: SavePaths,
  progress: Progress = noProgress,
): Promise<Reply<{ content: string }>> {
  const reply = await runExperiment(request, partOf(progress, 0, 0.8));
  if (!reply.ok) return reply;
  const { result, sources } = reply;
  return {
    ok: true,
    sources,
    content: await resultText(result, request.text, sources?.files ?? [], places, partOf(progress, 0.8, 1)),
  };
}
