import { writeOutput } from '../data/write-file';
import { reportHtml } from '../results/report';
import type { RunOptions } from './experiment-file';
import { runOrOpen } from './source';

export async function reportCommand(file: string, options: RunOptions & { out: string }): Promise<void> {
  const { result, text, inputs } = await runOrOpen(file, options);
  await writeOutput(options.out, reportHtml(result, text), inputs);
}
