import { readText } from '../data/read-text';
import { writeOutput } from '../data/write-file';
import { parseResult } from '../results/parse';
import { reportHtml } from '../results/report';
import { inputsOfSaved } from '../results/save';
import { runFile, type RunOptions } from './experiment-file';
import { Refusal } from './refusal';

export async function reportCommand(file: string, options: RunOptions & { out: string }): Promise<void> {
  const text = await readText(file);
  if (!file.endsWith('.reperr-result.json') && !/"cases"\s*:\s*\[/.test(text)) {
    const { result, inputs } = await runFile(file, options);
    return writeOutput(options.out, reportHtml(result, text), inputs);
  }
  if (options.case)
    throw new Refusal(`--case: ${file} holds the figures of one case only. Report from its experiment.`);
  const saved = parseResult(text, file);
  await writeOutput(options.out, reportHtml(saved, saved.experiment.text), inputsOfSaved(file, saved));
}
