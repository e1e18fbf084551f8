/** The examples that ship with the workbench, under the questions that they answer. */
import { applyEdits, parse, visit, type Edit } from 'jsonc-parser';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SHIPPED } from '../data/paths';

export const SUFFIX = '.reperr.json';

/** It needs no data, runs at once, and has numbers that are worth sliding. */
export const RECOMMENDED = 'smoother-gaussian';
export const START_HERE = 'Start here';

/** By kind: the questions about one's own data first, then those of theory. They are short, to fit a side bar. */
export const QUESTIONS: Record<string, string> = {
  departures: 'What should my R be?',
  network: 'Should I thin, or inflate R?',
  'cross-validation': 'How good is my analysis?',
  field: 'What does my grid leave out?',
  'two-attractor': 'Where does the error come from?',
  smoother: 'What does smoothing do?',
  resolution: 'Which footprint and density?',
  tuning: 'Can I trust the diagnostics?',
};

export interface Example {
  /** The file's name without its suffix. */
  name: string;
  title: string;
  kind: string;
  /** The comment on its first line. */
  summary: string;
  text: string;
}

export interface ExampleGroup {
  heading: string;
  examples: Example[];
}

function describeExample(name: string, text: string): Example {
  const { title, kind } = (parse(text) ?? {}) as { title?: string; kind?: string };
  const summary = /^\s*(?:\{\s*)?\/\/(.*)/.exec(text)?.[1].trim() ?? '';
  return { name, title: title ?? name, kind: kind ?? '', summary, text };
}

/** The recommended one alone, then a group for each question. In each, the papers' figures come first. */
export async function readExamples(folder: string): Promise<ExampleGroup[]> {
  const files = (await readdir(folder)).filter((file) => file.endsWith(SUFFIX)).sort();
  const read = async (file: string) =>
    describeExample(file.slice(0, -SUFFIX.length), await readFile(join(folder, file), 'utf8'));
  const figure = ({ summary }: Example) => Number(/\bFigs?\. (\d+)/.exec(summary)?.[1] ?? 1000);
  const all = (await Promise.all(files.map(read))).sort((a, b) => figure(a) - figure(b));
  const headingOf = ({ name, kind }: Example) =>
    name === RECOMMENDED ? START_HERE : (QUESTIONS[kind] ?? kind);
  return [...new Set([START_HERE, ...Object.values(QUESTIONS), ...all.map(headingOf)])]
    .map((heading) => ({ heading, examples: all.filter((example) => headingOf(example) === heading) }))
    .filter(({ examples }) => examples.length > 0);
}

/** An example's text, naming its data so that a copy finds them wherever it is saved, and after an update. */
export function copyOf(text: string): string {
  const edits: Edit[] = [];
  visit(text, {
    onLiteralValue(value: unknown, offset, length) {
      if (typeof value !== 'string' || !/^(\.\/)?data\//.test(value)) return;
      edits.push({ offset, length, content: JSON.stringify(`${SHIPPED}/${value.replace(/^\.\//, '')}`) });
    },
  });
  return applyEdits(text, edits);
}
