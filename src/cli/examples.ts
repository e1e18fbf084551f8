/** Lists the examples by question, or copies one. */
import { existsSync } from 'node:fs';
import { copyOf, readExamples, RECOMMENDED, SUFFIX, type ExampleGroup } from '../assist/examples';
import { examplesFolder } from '../data/shipped';
import { nearest } from '../data/suggest';
import { writeOutput } from '../data/write-file';
import { plainSymbols } from '../figures/drawing/subscripts';
import { print, printLine } from './output';
import { Refusal } from './refusal';
import { hanging, styled, thisTerminal } from './terminal';

/** A title needs so many columns beside its name, or else stands below it. */
const LEAST_TITLE = 30;

function listExamples(groups: ExampleGroup[]): string {
  const terminal = thisTerminal();
  const { width = Infinity } = terminal;
  const indent = 4 + Math.max(...groups.flatMap(({ examples }) => examples.map(({ name }) => name.length)));
  const blocks = groups.map(({ heading, examples }) => {
    const lines = examples.map(({ name, title }) =>
      width - indent < LEAST_TITLE
        ? `  ${name}\n${hanging('    ', plainSymbols(title), width)}`
        : hanging(`  ${name}`.padEnd(indent), plainSymbols(title), width),
    );
    return [styled(terminal, 'strong', heading), ...lines].join('\n');
  });
  return [...blocks, `To copy one: reperr examples ${RECOMMENDED} --out first${SUFFIX}`].join('\n\n');
}

export async function examplesCommand(name: string | undefined, { out }: { out?: string }): Promise<void> {
  const groups = await readExamples(examplesFolder());
  if (name === undefined && out === undefined) return printLine(listExamples(groups));
  if (name === undefined)
    throw new Refusal(`--out ${out}: Name the example to copy, such as ${RECOMMENDED}.`);
  const all = groups.flatMap(({ examples }) => examples);
  const example = all.find((each) => each.name === name);
  if (!example) {
    const close = nearest(
      name,
      all.map((each) => each.name),
    );
    const guess = close ? `Did you mean "${close}"? ` : '';
    throw new Refusal(`${name}: There is no such example. ${guess}"reperr examples" lists them.`);
  }
  if (out === undefined) return print(copyOf(example.text));
  if (existsSync(out)) throw new Refusal(`${out}: The file exists. Choose another name.`);
  await writeOutput(out, copyOf(example.text), []);
}
