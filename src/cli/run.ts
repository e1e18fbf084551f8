import { writeOutput } from '../data/write-file';
import { runFile, type CaseOption } from './experiment-file';
import { printResult } from './print';

export async function runCommand(
  file: string,
  options: CaseOption & { json?: boolean; out?: string },
): Promise<void> {
  const { result, request, inputs, sources } = await runFile(file, options);
  // Printed first, so that a failed write does not lose the run.
  process.stdout.write(options.json ? `${JSON.stringify(result)}\n` : printResult(result));
  if (options.out === undefined) return;
  const { resultText } = await import('../experiments/save');
  const content = await resultText(result, request.text, sources?.files ?? [], {
    experimentPath: file,
    resultPath: options.out,
  });
  await writeOutput(options.out, content, inputs);
}
