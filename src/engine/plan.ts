/** From text to the checked experiments of every point of its sweep. Nothing is computed here. */
import { quoteList, suggest } from '../data/suggest';
import type { CommonFields, Kind } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import { caseLabel } from '../kinds/shared/case-label';
import { locate, parseDocument, SAVED_RESULT, type Document } from '../language/document';
import { InputError } from '../language/input-error';
import { startsWith, withValue } from '../language/json-path';
import { LIMITS } from '../language/limits';
import { explainIssues } from '../language/schema/explain';
import { figuresSection, readFigures, type FigureChoice } from '../language/schema/figures';
import { outlineOf } from '../language/schema/outline';
import { formatNumber } from '../numerics/wording';
import type { JsonObject } from '../results/json';
import type { Problem } from '../results/problem';
import { RESULT_VERSION, type Coordinates, type Json } from '../results/result';
import { combinations, readAxes, type PlannedAxis } from './sweep/axes';

export interface Point {
  at: Coordinates;
  /** Its index into each axis. */
  indices: number[];
  experiment: CommonFields;
}

export interface Plan {
  document: Document;
  kindName: string;
  kind: Kind;
  axes: PlannedAxis[];
  points: Point[];
  /** No point holds them, so that a change of them computes nothing anew. */
  figures?: FigureChoice[];
}

type Planned = { ok: true; plan: Plan } | { ok: false; problems: Problem[] };

function kindNameOf({ kind, version, cases }: JsonObject): string {
  if (Array.isArray(cases)) throw new InputError([], ...SAVED_RESULT);
  if (typeof version === 'number' && version > RESULT_VERSION && Number.isInteger(version)) {
    const cause = `The file has format version ${version}; this workbench reads up to ${RESULT_VERSION}.`;
    throw new InputError('version', cause, 'Update the workbench.');
  }
  const known = Object.keys(KINDS);
  if (typeof kind !== 'string') {
    throw new InputError('kind', 'The experiment names no kind.', `Set "kind" to ${quoteList(known)}.`);
  }
  if (known.includes(kind)) return kind;
  const { fix, replacement } = suggest(kind, known);
  throw new InputError('kind', `${JSON.stringify(kind)} is not a known kind.`, fix, replacement);
}

/** A fault in a swept field lies in the sweep, not in the value that the sweep replaces. */
export function locateInPoint(
  { document, axes }: Pick<Plan, 'document' | 'axes'>,
  { indices }: Pick<Point, 'indices'>,
  error: InputError,
): Problem {
  const index = axes.findIndex((axis) => startsWith(error.path, axis.segments));
  if (index < 0) return locate(document, error);
  const { path, segments, listed } = axes[index];
  const entry = listed ? [indices[index], ...error.path.slice(segments.length)] : [];
  return locate(document, error, ['sweep', path, ...entry]);
}

function checkPoint(kind: Kind, written: Json): CommonFields | InputError[] {
  const parsed = kind.schema.safeParse(written);
  if (!parsed.success) return explainIssues(parsed.error.issues, outlineOf(kind.schema), written);
  try {
    kind.check?.(parsed.data);
    return parsed.data;
  } catch (error) {
    if (error instanceof InputError) return [error];
    throw error;
  }
}

/** @param foreseen About how many numbers a point holds, if `numbers` is that of the whole sweep. */
export function checkResultSize(numbers: number, foreseen?: { each: number }): void {
  if (numbers <= LIMITS.resultNumbers) return;
  const cause = `The result would hold more than the limit of ${formatNumber(LIMITS.resultNumbers)} numbers.`;
  const most = foreseen ? Math.floor(LIMITS.resultNumbers / foreseen.each) : 0;
  const fewer = most > 1 ? `at most ${formatNumber(most)} points of this size` : 'fewer values';
  throw new InputError('sweep', cause, `Sweep ${fewer}, or make each case smaller.`);
}

async function planDocument(document: Document): Promise<Planned> {
  const kindName = kindNameOf(document.value);
  const kind = (await KINDS[kindName]()).default;
  const { sweep, figures, ...base } = document.value;
  const axes = sweep === undefined ? [] : readAxes(sweep, outlineOf(kind.schema), base);
  const points: Point[] = [];
  let numbers = 0;
  for (const indices of combinations(axes)) {
    const at = Object.fromEntries(axes.map((axis, i) => [axis.path, axis.values[indices[i]]]));
    const written = axes.reduce<Json>((json, axis) => withValue(json, axis.segments, at[axis.path]), base);
    const experiment = checkPoint(kind, written);
    if (Array.isArray(experiment)) {
      // Earlier points passed, so this point's values are to blame.
      const where = points.length > 0 ? `At ${caseLabel(at, axes)}: ` : '';
      const problems = experiment
        .map((error) => locateInPoint({ document, axes }, { indices }, error))
        .map((problem) => ({ ...problem, cause: where + problem.cause }));
      return { ok: false, problems: problems.sort((a, b) => a.offset - b.offset) };
    }
    numbers += kind.size?.(experiment) ?? 0;
    checkResultSize(numbers);
    points.push({ at, indices, experiment });
  }
  const plan = { document, kindName, kind, axes, points };
  if (figures === undefined) return { ok: true, plan };
  const parsed = figuresSection.safeParse(figures);
  if (parsed.success) return { ok: true, plan: { ...plan, figures: readFigures(parsed.data) } };
  const issues = parsed.error.issues.map((issue) => ({ ...issue, path: ['figures', ...issue.path] }));
  const errors = explainIssues(issues, outlineOf(kind.schema), document.value);
  return { ok: false, problems: errors.map((error) => locate(document, error)) };
}

export async function planExperiment(text: string): Promise<Planned> {
  const document = parseDocument(text);
  if (!('tree' in document)) return { ok: false, problems: [document] };
  try {
    return await planDocument(document);
  } catch (error) {
    if (error instanceof InputError) return { ok: false, problems: [locate(document, error)] };
    throw error;
  }
}
