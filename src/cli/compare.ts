import { writeOutput } from '../data/write-file';
import { compareResults } from '../results/compare';
import { openResult } from '../results/open';
import { reportHtml } from '../results/report';
import { inputsOfSaved } from '../results/save';
import { print } from './output';
import { printResult, type PrintOptions } from './print';
import { Refusal } from './refusal';

const EXIT_DIFFERENT = 1;
const BRIEF_ROWS = 6;

function readTolerance(option: string, text?: string): number | undefined {
  if (text === undefined) return undefined;
  if (text.trim() !== '' && Number(text) >= 0) return Number(text);
  throw new Refusal(`${option} ${text}: This is not a tolerance. Give a number of at least 0, such as 1e-6.`);
}

export async function compareCommand(
  a: string,
  b: string,
  options: PrintOptions & { tolerance?: string; absolute?: string; json?: boolean; out?: string },
): Promise<void> {
  const tolerances = {
    tolerance: readTolerance('--tolerance', options.tolerance),
    absolute: readTolerance('--absolute', options.absolute),
  };
  const [first, second] = [await openResult(a), await openResult(b)];
  const { differs, result } = compareResults(first, second, {
    names: [a, b],
    ...tolerances,
  });
  const { answer, findings, tables } = result;
  print(
    options.json
      ? `${JSON.stringify({ differs, answer, findings, tables })}\n`
      : printResult(result, { ...options, rows: BRIEF_ROWS }),
  );
  if (options.out !== undefined)
    await writeOutput(options.out, reportHtml(result, ''), [
      ...inputsOfSaved(a, first),
      ...inputsOfSaved(b, second),
    ]);
  if (differs) process.exitCode = EXIT_DIFFERENT;
}
