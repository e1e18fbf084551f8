import { writeOutput } from '../data/write-file';
import { exportFile } from '../engine/run';
import { contentAt } from '../language/rebase-paths';
import { caseName } from '../results/coordinates';
import { accepted, runFile, type RunOptions } from './experiment-file';
import { printLine } from './output';
import { withProgressBar } from './progress-bar';
import { Refusal } from './refusal';
import { printable } from './terminal';

export async function exportCommand(
  file: string,
  id: string | undefined,
  options: RunOptions & { out?: string },
): Promise<void> {
  const { result, request, inputs } = await runFile(file, options);
  const offers = result.exports.map((offer) => `  ${offer.id}: ${offer.title} (${offer.suffix})`).join('\n');
  if (!offers)
    throw new Refusal(
      `${file}: This experiment has no data files to export. Use run --out to save its result.`,
    );
  if (id === undefined) return printLine(printable(`${file} can export:\n${offers}`));
  const offer = result.exports.find((each) => each.id === id);
  if (!offer) throw new Refusal(`${file}: There is no export "${id}". Choose from:\n${offers}`);
  if (options.out === undefined)
    throw new Refusal(`Name the file to write, as in --out ${request.name}${offer.suffix}.`);
  const { at } = result.cases[result.selected];
  const reply = await withProgressBar((progress) => exportFile({ ...request, select: at }, id, progress));
  const content = contentAt(options.out, accepted(file, reply).content, offer, request.folder);
  await writeOutput(options.out, content, inputs);
  const which = result.cases.length > 1 ? ` (selected case: ${caseName(result.cases[result.selected])})` : '';
  printLine(printable(`Wrote ${options.out}${which}`));
}
