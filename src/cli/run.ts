import { writeOutput } from '../data/write-file';
import { jsonPieces } from '../results/json-pieces';
import { runFile } from './experiment-file';
import { printPieces } from './output';
import { printResult } from './print';
import { withProgressBar } from './progress-bar';
import { Refusal } from './refusal';
import type { ShardOptions } from './shard';

export async function runCommand(file: string, options: ShardOptions): Promise<void> {
  if (options.by && options.shard === undefined)
    throw new Refusal('--by: It says how to divide a run into shards. Add --shard I/N, or leave it out.');
  if (options.check) return (await import('./check')).checkCommand(file, options);
  if (options.shard !== undefined) return (await import('./shard')).shardCommand(file, options);
  const { result, request, inputs, sources } = await runFile(file, options);
  // Printed first, so that a failed write does not lose the run.
  await printPieces(options.json ? jsonPieces(result) : [printResult(result, options)]);
  if (options.out === undefined) return;
  const { resultText } = await import('../results/save');
  const places = { experimentPath: file, resultPath: options.out };
  // The checksums read all the data again.
  const content = await withProgressBar((progress) =>
    resultText(result, request.text, sources?.files ?? [], places, progress),
  );
  await writeOutput(options.out, content, inputs);
}
