/** The result of a file that is either an experiment or a saved result. */
import { readText } from '../data/read-text';
import type { Figure } from '../figures/figure';
import { parseResult } from '../results/parse';
import type { Result } from '../results/result';
import { inputsOfSaved } from '../results/save';
import { runFile, type RunOptions } from './experiment-file';
import { Refusal } from './refusal';

interface Source {
  result: Result;
  unshown: Figure[];
  /** The experiment's. */
  text: string;
  inputs: string[];
}

export async function runOrOpen(file: string, options: RunOptions): Promise<Source> {
  const text = await readText(file);
  if (!file.endsWith('.reperr-result.json') && !/"cases"\s*:\s*\[/.test(text))
    return { ...(await runFile(file, options)), text };
  if (options.case)
    throw new Refusal(`--case: ${file} holds the figures of one case only. Name its experiment instead.`);
  const saved = parseResult(text, file);
  return { result: saved, unshown: [], text: saved.experiment.text, inputs: inputsOfSaved(file, saved) };
}
