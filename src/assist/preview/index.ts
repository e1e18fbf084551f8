/** `reperr describe` and Preview Data: what data files are read as, before any statistic. */
import { DataError, type DataFile } from '../../data/data-file';
import { FileAccess, type AccessOptions } from '../../data/file-access';
import type { ReadContext } from '../../data/observations/reader';
import { atPoint } from '../../engine/points';
import type { Reply, RunRequest } from '../../engine/request';
import { withPlan } from '../../engine/run';
import { sourceOf } from '../../kinds/departures/compute/source';
import { schema } from '../../kinds/departures/schema';
import {
  readWithGuesses,
  UnknownColumns,
  type Columns,
  type GuessedColumns,
} from '../../kinds/shared/guess-columns';
import { hasPlaces, holdsOnlyPlaces, placeColumns } from '../../kinds/shared/place-columns';
import { InputError } from '../../language/input-error';
import { noProgress, partOf, type Progress } from '../../numerics/progress';
import { formatFirstOf, formatList } from '../../numerics/wording';
import { describeFile, orRefusal, sampleFile, unlessRefused } from '../../observations/preview';
import { SelectionError } from '../../observations/selection-error';
import type { Finding } from '../../results/result';
import { chooseFiles, type ChosenFiles } from '../data-files';
import { refusalText } from '../draft';
import { previewGrid, previewGridFile } from './grid';
import { previewObservations } from './observations';
import type { Preview } from './preview';
import { rawTable } from './rows';

export interface PreviewRequest extends AccessOptions {
  files: string[];
  /** Those that the user has chosen. */
  columns?: Columns;
}

type Content = Omit<Preview, 'title'>;
type PreviewReply = { ok: true; preview: Preview; inputs: string[] } | { ok: false; message: string };

const PLACES_ALONE = 'The file holds places and no departures, which suits only the kind "network".';
const PLACES_TOO = 'The kind "network" needs only the places: "reperr new FILE --kind network" drafts it.';

type Guesses = Pick<GuessedColumns, 'columns' | 'reasons' | 'dropped'> & { placesOnly?: true };

async function guessesFor(file: DataFile, chosen: Columns, context: ReadContext): Promise<Guesses> {
  const read = await orRefusal(readWithGuesses(file, chosen, context));
  if (!(read instanceof DataError)) return read;
  const description =
    read instanceof UnknownColumns && read.tabular && (await describeFile(file, { columns: chosen }));
  if (!description || !(await holdsOnlyPlaces(file, description))) throw read;
  return { ...placeColumns(description, chosen), placesOnly: true };
}

async function withGuesses(
  { patterns, leader, files, replaced }: ChosenFiles,
  chosen: Columns,
  context: ReadContext,
) {
  const [first, rest] = [
    partOf(context.progress, 0, 1 / files.length),
    partOf(context.progress, 1 / files.length, 1),
  ];
  const { columns, reasons, dropped, placesOnly } = await guessesFor(leader, chosen, {
    ...context,
    progress: first,
  });
  const data = { files: patterns, ...(Object.keys(columns).length > 0 && { columns }) };
  const { groupBy = [] } = sourceOf(schema.parse({ kind: 'departures', data }));
  const section = placesOnly ? { ...data, placesOnly } : data;
  const content = await previewObservations(section, groupBy, { ...context, progress: rest });
  if (placesOnly) content.findings.push({ text: PLACES_ALONE });
  const guesses = Object.keys(reasons).map((role) => `"${columns[role as keyof Columns]}" as ${role}`);
  const notes = [
    guesses.length > 0 &&
      `Guessed: ${formatList(guesses)}. An experiment must say so in data.columns, as a draft does.`,
    dropped,
  ].flatMap((text): Finding[] => (text ? [{ text, tone: 'caution' }] : []));
  if (replaced.length > 0)
    notes.push({ text: `${replaced[0]} holds O−A, so O−B is taken from the file beside it.` });
  return { ...content, findings: [...content.findings, ...notes] };
}

/** The file's own cells with the reason, where it has any to show. */
async function unread(
  file: DataFile,
  refusal: DataError,
  access: FileAccess,
  asGrid: boolean,
): Promise<Content> {
  const needsColumns = refusal instanceof UnknownColumns;
  const grid = asGrid ? await orRefusal(previewGridFile(file, access)) : undefined;
  if (grid && !(grid instanceof DataError)) return grid;
  const description = await unlessRefused(describeFile(file));
  const names = description?.columns ?? [];
  const samples = needsColumns ? refusal.samples : ((await unlessRefused(sampleFile(file, names))) ?? []);
  if (samples.length === 0) throw grid ?? refusal;
  const message = refusalText(refusal);
  const texts = [
    needsColumns && grid && refusalText(grid),
    needsColumns ? 'It is not known which columns hold the departures.' : message,
  ];
  const findings = texts.flatMap((text): Finding[] => (text ? [{ text, tone: 'caution' }] : []));
  if (needsColumns && description && hasPlaces(description)) findings.push({ text: PLACES_TOO });
  return {
    findings,
    warnings: [],
    tables: [rawTable(samples)],
    refusal: { message, needsColumns },
  };
}

export async function previewFiles(
  request: PreviewRequest,
  progress: Progress = noProgress,
): Promise<PreviewReply> {
  const access = new FileAccess(request);
  try {
    const chosen = await chooseFiles(request.files, access);
    const { leader, files } = chosen;
    const read = await orRefusal(withGuesses(chosen, request.columns ?? {}, { access, progress }));
    const content = read instanceof DataError ? await unread(leader, read, access, !request.columns) : read;
    await access.checkUnchanged();
    const title = formatFirstOf(leader.name, content === read ? files.length : 1, 'file');
    if (content !== read && files.length > 1)
      content.findings.push({ text: 'Only the first of the files is shown.' });
    return { ok: true, preview: { title, ...content }, inputs: [...access.used.keys()] };
  } catch (error) {
    if (error instanceof DataError) return { ok: false, message: refusalText(error) };
    if (error instanceof SelectionError)
      return { ok: false, message: `${request.files[0]}: ${error.message}` };
    throw error;
  }
}

/** The data of an experiment, at the first point of any sweep. */
export function previewExperiment(
  request: RunRequest,
  progress: Progress = noProgress,
): Promise<Reply<{ preview: Preview }>> {
  return withPlan(request, (plan, access) =>
    atPoint(plan, plan.points[0], async () => {
      const source = plan.kind.source?.(plan.points[0].experiment);
      if (!source)
        throw new InputError('kind', 'This kind reads no data files.', 'Run the experiment instead.');
      if ('grid' in source)
        return { preview: { title: request.name, ...(await previewGrid(source.grid, access)) } };
      const { data, groupBy = [], window, filter } = source;
      const content = await previewObservations(data, groupBy, { access, progress }, window);
      if (filter) content.findings.push({ text: "The experiment's filter is not applied here." });
      return { preview: { title: request.name, ...content } };
    }),
  );
}
