/** What the editor asks of a worker now and then, apart from runs. Each loads its code on first use. */
import type { DraftRequest } from '../experiments/draft';
import type { RunRequest } from '../experiments/request';
import type { Progress } from '../numerics/progress';

export const SERVICES = {
  complete: async (request: RunRequest & { offset: number }) =>
    (await import('../experiments/complete')).completeAt(request),
  sliders: async ({ text }: { text: string }) => (await import('../experiments/sliders')).slidersOf(text),
  draft: async (request: DraftRequest) => (await import('../experiments/draft')).draftExperiments(request),
  export: async (request: RunRequest & { id: string }, progress: Progress) =>
    (await import('../experiments/engine')).exportFile(request, request.id, progress),
};

export type Service = keyof typeof SERVICES;
export type Question<S extends Service> = Parameters<(typeof SERVICES)[S]>[0];
export type Answer<S extends Service> = Awaited<ReturnType<(typeof SERVICES)[S]>>;

export interface Call {
  service: Service;
  question: unknown;
}

export function answerCall({ service, question }: Call, progress: Progress): Promise<unknown> {
  return SERVICES[service](question as never, progress);
}
