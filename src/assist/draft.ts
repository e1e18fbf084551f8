/** Working experiments for data files, so that nobody starts from an empty page. */
import { DataError } from '../data/data-file';
import { FileAccess, type AccessOptions } from '../data/file-access';
import { leadingFile } from '../data/observations/leading-file';
import type { Draft } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import { experimentText } from '../language/experiment-text';
import { withValue } from '../language/json-path';
import type { Json } from '../results/result';

export interface DraftRequest extends AccessOptions {
  /** Paths or globs, as the experiment will name them. The first file decides what is offered. */
  files: string[];
}

export interface DraftText {
  kind: string;
  summary: string;
  text: string;
}

type DraftReply = { ok: true; drafts: DraftText[] } | { ok: false; message: string };

function textOf(kind: string, { summary, experiment, comments, hints = [] }: Draft, files: string[]): string {
  const whole = withValue({ kind, ...experiment }, ['data', 'files'], files) as Record<string, Json>;
  const [heading, ...body] = experimentText(whole, summary, comments).split('\n');
  return [heading, ...hints.map((hint) => `// ${hint.replace(/\s+/g, ' ')}`), ...body].join('\n');
}

export async function draftExperiments(request: DraftRequest): Promise<DraftReply> {
  const access = new FileAccess(request);
  const drafts: DraftText[] = [];
  const refusals: string[] = [];
  for (const [kind, load] of Object.entries(KINDS)) {
    try {
      const file = await leadingFile(await access.find(request.files));
      const offered = await (await load()).default.draft?.(file, access);
      for (const draft of [offered ?? []].flat())
        drafts.push({ kind, summary: draft.summary, text: textOf(kind, draft, request.files) });
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      refusals.push(`${error.message} ${error.fix}`);
    }
  }
  if (drafts.length > 0) return { ok: true, drafts };
  return {
    ok: false,
    message:
      refusals.at(0) ??
      `${request.files[0]}: No kind of experiment suits this file. See the manual for the formats.`,
  };
}
