/** What the editor asks of a worker now and then, apart from runs. Each loads its code on first use. */
import type { CompletionRequest } from '../assist/complete';
import type { DraftRequest } from '../assist/draft';
import type { PreviewRequest } from '../assist/preview';
import { asResult } from '../assist/preview/preview';
import type { RunRequest } from '../engine/request';
import type { ThemeKind } from '../figures/drawing/palette';
import type { Figure } from '../figures/figure';
import type { Progress } from '../numerics/progress';
import type { Result } from '../results/result';
import type { CheckRequest, ResultSource } from '../results/review';
import type { SavePaths } from '../results/save';
import { withoutArrays } from './display';

export const SERVICES = {
  complete: async (request: CompletionRequest) => (await import('../assist/complete')).completeAt(request),
  sliders: async ({ text }: { text: string }) => (await import('../assist/sliders')).slidersOf(text),
  draft: async (request: DraftRequest, progress: Progress) =>
    (await import('../assist/draft')).draftExperiments(request, progress),
  preview: async (request: PreviewRequest, progress: Progress) => {
    const reply = await (await import('../assist/preview')).previewFiles(request, progress);
    if (!reply.ok) return reply;
    const { preview, inputs } = reply;
    if (preview.refusal?.needsColumns)
      preview.findings.push({ text: 'New Experiment from Data lets you pick them.' });
    return { ok: reply.ok, result: asResult(preview), inputs };
  },
  export: async (request: RunRequest & { id: string }, progress: Progress) =>
    (await import('../engine/run')).exportFile(request, request.id, progress),
  sparklines: async ({ figures, theme }: { figures: Figure[]; theme: ThemeKind }) => {
    const { sparkline } = await import('../figures/svg/preview');
    return figures.map((figure) => sparkline(figure, theme));
  },
  picture: async ({ figure, theme }: { figure: Figure; theme: ThemeKind }) =>
    (await import('../figures/svg/preview')).hoverPicture(figure, theme),
  save: async (request: RunRequest & SavePaths, progress: Progress) =>
    (await import('../engine/save')).saveExperiment(request, request, progress),
  report: async ({ result, text }: { result: Result; text: string }) =>
    (await import('../results/report')).reportHtml(result, text),
  open: async (source: ResultSource) => {
    const { result, inputs } = await (await import('../results/review')).openSource(source);
    return { result: withoutArrays(result), inputs };
  },
  check: async (request: CheckRequest) => (await import('../results/review')).checkResult(request),
  compare: async (sources: [ResultSource, ResultSource]) =>
    (await import('../results/review')).compareSources(sources),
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
