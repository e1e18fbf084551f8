/** Working experiments for data files, so that nobody starts from an empty page. */
import { DataError } from '../data/data-file';
import { FileAccess, type AccessOptions } from '../data/file-access';
import { MeshError } from '../data/grids/mesh';
import type { ColumnSample } from '../data/observations/column-samples';
import type { Draft } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import { UnknownColumns, type Columns } from '../kinds/shared/guess-columns';
import { experimentText } from '../language/experiment-text';
import { valueAt, withValue } from '../language/json-path';
import { noProgress, type Progress } from '../numerics/progress';
import { formatList } from '../numerics/wording';
import { orRefusal } from '../observations/preview';
import type { Json } from '../results/result';
import { chooseFiles, type ChosenFiles } from './data-files';

export interface DraftRequest extends AccessOptions {
  /** Paths or globs, as the experiment will name them. */
  files: string[];
  /** Only this kind is wanted, and the reason if it does not suit. */
  kind?: string;
  /** Those that the user has chosen. */
  columns?: Columns;
}

export interface DraftText extends Pick<Draft, 'summary' | 'variant'> {
  kind: string;
  text: string;
}

export interface DraftRefusal {
  ok: false;
  message: string;
  /** Present if the user could mend it by saying which of these columns hold the departures. */
  question?: { file: string; columns: ColumnSample[]; otherwise?: string };
}

type DraftReply = { ok: true; drafts: DraftText[] } | DraftRefusal;

const COMMENT_WIDTH = 90;
/** A line never ends between a key and its value. */
const COMMENT_LINE = new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?<!":)(?= |$)|\\S+`, 'g');

const asComment = (text: string) =>
  (text.replace(/\s+/g, ' ').match(COMMENT_LINE) ?? []).map((line, i) => `// ${i > 0 ? ' ' : '-'} ${line}`);

function textOf(kind: string, draft: Draft, { patterns, replaced }: ChosenFiles): string {
  const { summary, experiment, hints = [] } = draft;
  const whole = withValue({ kind, ...experiment }, ['data', 'files'], patterns) as Record<string, Json>;
  const comments = { ...draft.comments };
  if (replaced.length > 0)
    comments['data.files'] = `O−B is here, and O−A is found beside it, in ${replaced[0]}.`;
  const [heading, ...body] = experimentText(whole, summary, comments).split('\n');
  return [heading, ...hints.flatMap(asComment), ...body].join('\n');
}

export const refusalText = ({ message, fix }: DataError) => `${message} ${fix}`;

/** The first kind's reason. Only a file of unknown columns may be of a later kind's sort, and so have its reason too. */
function refusalOf([first, ...others]: DataError[], file: string): DraftRefusal {
  if (!(first instanceof UnknownColumns)) return { ok: false, message: refusalText(first) };
  const other =
    others.find((each) => !(each instanceof UnknownColumns)) ?? (first.tabular ? undefined : first);
  if (other instanceof MeshError) return { ok: false, message: refusalText(other) };
  const otherwise = other && refusalText(other);
  return {
    ok: false,
    message: otherwise ?? refusalText(first),
    question: { file, columns: first.samples, otherwise },
  };
}

export async function draftExperiments(
  request: DraftRequest,
  progress: Progress = noProgress,
): Promise<DraftReply> {
  const access = new FileAccess(request);
  const chosen = await orRefusal(chooseFiles(request.files, access));
  if (chosen instanceof DataError) return { ok: false, message: refusalText(chosen) };
  const { leader, files } = chosen;
  const drafts: DraftText[] = [];
  const refusals: DataError[] = [];
  const wish = { files, columns: request.columns, kind: request.kind, progress };
  const ask = async (kind: string) => {
    const offered = await orRefusal(
      Promise.resolve((await KINDS[kind]()).default.draft?.(leader, access, wish)),
    );
    if (offered instanceof DataError) return void refusals.push(offered);
    for (const draft of [offered ?? []].flat()) {
      // A kind that takes no columns would pass over the user's choice in silence.
      if (request.columns && !valueAt(draft.experiment, ['data', 'columns'])) continue;
      drafts.push({
        kind,
        summary: draft.summary,
        variant: draft.variant,
        text: textOf(kind, draft, chosen),
      });
    }
  };
  const kinds = Object.keys(KINDS);
  for (const kind of request.kind === undefined ? kinds : [request.kind]) await ask(kind);
  const changed = await orRefusal(access.checkUnchanged());
  if (changed) return { ok: false, message: refusalText(changed) };
  if (drafts.length > 0) return { ok: true, drafts };
  if (request.kind !== undefined && refusals.length === 0) {
    for (const kind of kinds) await ask(kind);
    const suited = [...new Set(drafts.map(({ kind }) => kind))];
    const unsuited = `${leader.name}: The kind "${request.kind}" does not suit this file.`;
    if (suited.length > 0) return { ok: false, message: `${unsuited} Use ${formatList(suited, 'or')}.` };
    if (refusals[0] instanceof UnknownColumns)
      return { ok: false, message: `${unsuited} "reperr describe" shows what it holds.` };
  }
  if (refusals.length > 0) return refusalOf(refusals, leader.name);
  return {
    ok: false,
    message: `${leader.name}: No kind of experiment suits this file. See the manual for the formats.`,
  };
}
