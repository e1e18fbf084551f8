import { basename, dirname, relative, resolve, sep } from 'node:path';
import { runExperiment } from '../experiments/engine';
import { serialiseResult } from '../results/saved';
import { readText, writeOutput } from './files';
import { printResult } from './print';
import { withProgressBar } from './progress-bar';
import { refuseProblems } from './refusal';

export async function runCommand(file: string, options: { json?: boolean; out?: string }): Promise<void> {
  const text = await readText(file);
  const request = { text, name: basename(file), folder: dirname(resolve(file)) };
  const reply = await withProgressBar((progress) => runExperiment(request, progress));
  if (!reply.ok) throw refuseProblems(file, reply.problems);
  // Printed first, so that a failed write does not lose the run.
  process.stdout.write(options.json ? `${JSON.stringify(reply.result)}\n` : printResult(reply.result));
  if (options.out === undefined) return;
  const path = relative(dirname(options.out), file).replaceAll(sep, '/');
  await writeOutput(options.out, serialiseResult(reply.result, { path, text }), [file]);
}
