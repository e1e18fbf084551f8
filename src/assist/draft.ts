/** Working experiments for data files, so that nobody starts from an empty page. */
import { DataError, type DataFile } from '../data/data-file';
import { FileAccess, type AccessOptions } from '../data/file-access';
import { partnerNames, stageOf } from '../data/observations/netcdf/gsi-partner';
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

/** A glob may catch GSI's analysis files too, which sort first and say nothing alone. */
function leadingFile(files: DataFile[]): DataFile {
  const file = files.find((each) => stageOf(each) !== 'anl') ?? files[0];
  const partner = stageOf(file) === 'anl' && partnerNames(file)[0];
  if (!partner || !file.name.includes('diag')) return file;
  throw new DataError(
    file.name,
    'This GSI analysis file holds O−A, and no O−B.',
    `Give ${partner}; this one is then found beside it.`,
  );
}

export async function draftExperiments(request: DraftRequest): Promise<DraftReply> {
  const access = new FileAccess(request);
  const drafts: DraftText[] = [];
  const refusals: string[] = [];
  for (const [kind, load] of Object.entries(KINDS)) {
    try {
      const file = leadingFile(await access.find(request.files));
      const draft = await (await load()).default.draft?.(file, access);
      if (!draft) continue;
      const experiment = withValue({ kind, ...draft.experiment }, ['data', 'files'], request.files);
      drafts.push({
        kind,
        summary: draft.summary,
        text: experimentText(experiment as Record<string, Json>, draft.summary),
      });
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
