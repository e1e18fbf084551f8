import { basename, dirname, isAbsolute, resolve, sep } from 'node:path';
import { previewExperiment, previewFiles } from '../assist/preview';
import { asResult, type Preview } from '../assist/preview/preview';
import { readText } from '../data/read-text';
import { summariseWarnings } from '../results/warnings';
import { NAME_COLUMNS, parseColumns, pathFrom, type ColumnOptions } from './data-arguments';
import { accepted } from './experiment-file';
import { fitTable } from './fit-table';
import { print } from './output';
import { withProgressBar } from './progress-bar';
import { Refusal } from './refusal';
import { inert, terminalWidth, wrapText } from './terminal';

const USUAL_WIDTH = 120;
const EXPERIMENT = /(\.reperr)?\.jsonc?$/;

/** JSON of another sort is refused as data, by its name. */
async function experimentIn(path: string): Promise<string | undefined> {
  if (!EXPERIMENT.test(path)) return undefined;
  const text = await readText(path);
  return path.endsWith('.reperr.json') || /"kind"\s*:/.test(text) ? text : undefined;
}

async function previewOf(paths: string[], options: ColumnOptions): Promise<Preview> {
  const [path] = paths;
  const text = paths.length === 1 ? await experimentIn(path) : undefined;
  if (text !== undefined) {
    if (options.column) throw new Refusal('--column: An experiment names its own columns, in data.columns.');
    const request = { text, name: basename(path).replace(EXPERIMENT, ''), folder: dirname(resolve(path)) };
    return accepted(path, await withProgressBar((progress) => previewExperiment(request, progress))).preview;
  }
  const folder = resolve('.');
  const request = {
    files: paths.map((each) => (isAbsolute(each) ? each.replaceAll(sep, '/') : pathFrom(folder, each))),
    folder,
    columns: parseColumns(options),
  };
  const reply = await withProgressBar((progress) => previewFiles(request, progress));
  if (!reply.ok) throw new Refusal(reply.message);
  return reply.preview;
}

function printPreview(preview: Preview): string {
  const known = terminalWidth();
  const width = known ?? USUAL_WIDTH;
  const lines = (mark: string) => (text: string) =>
    wrapText(mark + inert(text), known ? width - 2 : Infinity).join('\n  ');
  const { title, findings, tables, refusal } = preview;
  const sentences = [...findings.map(({ text }) => text), ...(refusal?.needsColumns ? [NAME_COLUMNS] : [])];
  const blocks = [
    inert(title),
    sentences.map(lines('• ')).join('\n'),
    summariseWarnings(asResult(preview).cases).map(lines('Warning: ')).join('\n'),
    ...tables.map((table) => fitTable(table, width, known !== undefined)),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

export async function describeCommand(
  paths: string[],
  options: ColumnOptions & { json?: boolean },
): Promise<void> {
  const preview = await previewOf(paths, options);
  print(options.json ? `${JSON.stringify(preview)}\n` : printPreview(preview));
  // Columns that wait for their names are what the command is for, and no fault.
  if (preview.refusal?.needsColumns === false) throw new Refusal(preview.refusal.message);
}
