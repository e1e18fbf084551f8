import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { draftExperiments } from '../assist/draft';
import { writeOutput } from '../data/write-file';
import { formatList } from '../numerics/wording';
import { Refusal } from './refusal';

export async function newCommand(
  paths: string[],
  { kind, out }: { kind?: string; out?: string },
): Promise<void> {
  if (out !== undefined && existsSync(out))
    throw new Refusal(`${out}: The file exists. Choose another name.`);
  const folder = resolve(out === undefined ? '.' : dirname(out));
  const files = paths.map((path) => relative(folder, path).replaceAll(sep, '/'));
  const reply = await draftExperiments({ files, folder });
  if (!reply.ok) throw new Refusal(reply.message);
  const draft = reply.drafts.find((each) => kind === undefined || each.kind === kind);
  const suited = formatList(
    reply.drafts.map((each) => each.kind),
    'or',
  );
  if (!draft) throw new Refusal(`${paths[0]}: The kind "${kind}" does not suit this file. Use ${suited}.`);
  if (out === undefined) process.stdout.write(draft.text);
  else await writeOutput(out, draft.text, paths);
}
