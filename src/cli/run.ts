import { writeOutput } from '../data/write-file';
import { runFile } from './experiment-file';
import { printResult } from './print';
import { Refusal } from './refusal';
import type { ShardOptions } from './shard';

export async function runCommand(file: string, options: ShardOptions): Promise<void> {
  if (options.shard !== undefined) return (await import('./shard')).shardCommand(file, options);
  if (options.by)
    throw new Refusal('--by: It says how to divide a run into shards. Add --shard I/N, or leave it out.');
  const { result, request, inputs, sources } = await runFile(file, options);
  // Printed first, so that a failed write does not lose the run.
  process.stdout.write(options.json ? `${JSON.stringify(result)}\n` : printResult(result, options));
  if (options.out === undefined) return;
  const { resultText } = await import('../results/save');
  const content = await resultText(result, request.text, sources?.files ?? [], {
    experimentPath: file,
    resultPath: options.out,
  });
  await writeOutput(options.out, content, inputs);
}
