/** What the editor asks of a worker now and then, apart from runs. Each loads its code on first use. */
import type { DraftRequest } from '../experiments/draft';
import type { RunRequest } from '../experiments/request';
import type { CheckRequest, ResultSource } from '../experiments/review';
import type { Places } from '../experiments/save';
import type { Progress } from '../numerics/progress';
import type { ThemeKind } from '../results/drawing/palette';
import type { Figure } from '../results/figure';
import type { Result } from '../results/result';
import { withoutArrays } from './display';

export const SERVICES = {
  complete: async (request: RunRequest & { offset: number }) =>
    (await import('../experiments/complete')).completeAt(request),
  sliders: async ({ text }: { text: string }) => (await import('../experiments/sliders')).slidersOf(text),
  draft: async (request: DraftRequest) => (await import('../experiments/draft')).draftExperiments(request),
  export: async (request: RunRequest & { id: string }, progress: Progress) =>
    (await import('../experiments/engine')).exportFile(request, request.id, progress),
  sparklines: async ({ figures, theme }: { figures: Figure[]; theme: ThemeKind }) => {
    const { sparkline } = await import('../results/svg/preview');
    return figures.map((figure) => sparkline(figure, theme));
  },
  picture: async ({ figure, theme }: { figure: Figure; theme: ThemeKind }) =>
    (await import('../results/svg/preview')).hoverPicture(figure, theme),
  save: async (request: RunRequest & Places, progress: Progress) =>
    (await import('../experiments/save')).saveExperiment(request, request, progress),
  report: async ({ result, text }: { result: Result; text: string }) =>
    (await import('../results/report')).reportHtml(result, text),
  open: async (source: ResultSource) => {
    const { result, inputs } = await (await import('../experiments/review')).openSource(source);
    return { result: withoutArrays(result), inputs };
  },
  check: async (request: CheckRequest) => (await import('../experiments/review')).checkResult(request),
  compare: async (sources: [ResultSource, ResultSource]) =>
    (await import('../experiments/review')).compareSources(sources),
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
