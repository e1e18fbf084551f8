import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { draftExperiments, type DraftRefusal } from '../assist/draft';
import { quoteList, suggest } from '../data/suggest';
import { writeOutput } from '../data/write-file';
import { KINDS } from '../kinds/registry';
import { NAME_COLUMNS, parseColumns, pathFrom, type ColumnOptions } from './data-arguments';
import { print } from './output';
import { withProgressBar } from './progress-bar';
import { Refusal } from './refusal';

function explain({ message, question }: DraftRefusal): string {
  if (!question) return message;
  const { file, columns, otherwise } = question;
  const names = columns.map(({ name }) => name);
  return [
    otherwise ?? `${file}: It is not known which columns hold the departures.`,
    `${otherwise ? 'If it holds departures, it is not known which they are. ' : ''}The columns are ${quoteList(names, 'and')}.`,
    NAME_COLUMNS,
    '"reperr describe" shows their first values.',
  ].join('\n');
}

export async function newCommand(
  paths: string[],
  options: ColumnOptions & { kind?: string; out?: string },
): Promise<void> {
  const { kind, out } = options;
  if (kind !== undefined && !Object.hasOwn(KINDS, kind))
    throw new Refusal(`--kind ${kind}: This is not a known kind. ${suggest(kind, Object.keys(KINDS)).fix}`);
  if (out !== undefined && existsSync(out))
    throw new Refusal(`${out}: The file exists. Choose another name.`);
  const folder = resolve(out === undefined ? '.' : dirname(out));
  const request = {
    files: paths.map((path) => pathFrom(folder, path)),
    folder,
    kind,
    columns: parseColumns(options),
  };
  const reply = await withProgressBar((progress) => draftExperiments(request, progress));
  if (!reply.ok) throw new Refusal(explain(reply));
  const [{ text }] = reply.drafts;
  if (out === undefined) print(text);
  else await writeOutput(out, text, paths);
}
