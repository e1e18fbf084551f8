/** The examples that ship with the extension. */
import { parse, visit } from 'jsonc-parser';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

export const SUFFIX = '.reperr.json';

export interface Example {
  /** The file's name without its suffix. */
  name: string;
  title: string;
  kind: string;
  /** The comment on its first line. */
  summary: string;
  text: string;
}

export function describeExample(name: string, text: string): Example {
  const { title, kind } = (parse(text) ?? {}) as { title?: string; kind?: string };
  const summary = /^\s*(?:\{\s*)?\/\/(.*)/.exec(text)?.[1].trim() ?? '';
  return { name, title: title ?? name, kind: kind ?? '', summary, text };
}

/** In order of kind; in each, the papers' figures come first. */
export async function readExamples(folder: string): Promise<Example[]> {
  const files = (await readdir(folder)).filter((file) => file.endsWith(SUFFIX)).sort();
  const read = async (file: string) =>
    describeExample(file.slice(0, -SUFFIX.length), await readFile(join(folder, file), 'utf8'));
  const figure = ({ summary }: Example) => Number(/\bFigs?\. (\d+)/.exec(summary)?.[1] ?? 1000);
  const examples = await Promise.all(files.map(read));
  return examples.sort((a, b) => a.kind.localeCompare(b.kind) || figure(a) - figure(b));
}

/** Makes the paths into the folder's data/ absolute, so that a copy finds its data wherever it is saved. */
export function anchorDataPaths(text: string, folder: string): string {
  let anchored = '';
  let copied = 0;
  visit(text, {
    onLiteralValue(value: unknown, offset, length) {
      if (typeof value !== 'string' || !/^(\.\/)?data\//.test(value)) return;
      anchored += text.slice(copied, offset) + JSON.stringify(join(folder, value));
      copied = offset + length;
    },
  });
  return anchored + text.slice(copied);
}

/** A path for a copy of an example that is neither on disk nor among those taken. */
export function freePath(folder: string, name: string, taken: ReadonlySet<string | undefined>): string {
  for (let copy = 1; ; copy++) {
    const path = join(folder, `${name}${copy > 1 ? `-${copy}` : ''}${SUFFIX}`);
    if (!taken.has(path) && !existsSync(path)) return path;
  }
}
