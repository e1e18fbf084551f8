import { dirname, relative, sep } from 'node:path';
import { writeOutput } from '../data/write-file';
import { serialiseResult } from '../results/saved';
import { runFile, type CaseOption } from './experiment-file';
import { printResult } from './print';

export async function runCommand(
  file: string,
  options: CaseOption & { json?: boolean; out?: string },
): Promise<void> {
  const { result, request, inputs } = await runFile(file, options);
  // Printed first, so that a failed write does not lose the run.
  process.stdout.write(options.json ? `${JSON.stringify(result)}\n` : printResult(result));
  if (options.out === undefined) return;
  const path = relative(dirname(options.out), file).replaceAll(sep, '/');
  await writeOutput(options.out, serialiseResult(result, { path, text: request.text }), inputs);
}
