/** `run --shard`, and `merge`. */
import { resolve } from 'node:path';
import { writeOutput } from '../data/write-file';
import { checkShards, type ShardFile } from '../engine/shards/check';
import { encodeShard, isShard, readShard } from '../engine/shards/file';
import { mergeShards, originOf } from '../engine/shards/merge';
import { runShard, type Division } from '../engine/shards/run';
import { sameJson } from '../results/json';
import { relativeTo, savedText } from '../results/save';
import { accepted, parseCase, requestFor, startPool, unmetCase, type RunOptions } from './experiment-file';
import { printable, printResult } from './print';
import { withProgressBar } from './progress-bar';
import { Refusal } from './refusal';

const MOST_SHARDS = 100_000;

export interface ShardOptions extends RunOptions {
  shard?: string;
  experiment?: string;
  by?: Division;
  json?: boolean;
  out?: string;
}

export async function shardCommand(file: string, options: ShardOptions): Promise<void> {
  const { shard = '', by, json, out } = options;
  const [index, count] = /^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count || count > MOST_SHARDS) {
    throw new Refusal(
      `--shard ${shard}: This is not I/N with 1 ≤ I ≤ N ≤ ${MOST_SHARDS}. Shards count from 1, as in --shard 1/8.`,
    );
  }
  if (out === undefined || json)
    throw new Refusal(
      `--shard: A shard has no result to print. Name its file, as in --out ${index}.reperr-shard.`,
    );
  // A shard does not meet every input of its run, so it replaces nothing but a shard.
  if ((await isShard(out)) === false)
    throw new Refusal(`${out}: This file exists, and is not a shard. Give the output another name.`);
  const request = await requestFor(file, options);
  const places = { experimentPath: file, resultPath: out };
  const reply = accepted(
    file,
    await withProgressBar((progress) => runShard(request, { index, count, by }, places, progress)),
  );
  await writeOutput(out, encodeShard(reply.shard), reply.inputs);
  console.log(printable(`Wrote ${out}: shard ${index} of ${count}, by ${reply.shard.by}.`));
}

async function readShards(names: string[]): Promise<ShardFile[]> {
  const files = [];
  for (const name of names) files.push({ name, path: resolve(name), shard: await readShard(name) });
  return checkShards(files);
}

export async function mergeCommand(names: string[], options: ShardOptions): Promise<void> {
  const files = await readShards(names);
  startPool(options);
  const origin = await originOf(files, options.experiment);
  const { experiment, data } = origin;
  const { by, select: given } = files[0].shard;
  const select = { ...given, ...parseCase(options.case) };
  if (by === 'sweep' && !sameJson(select, given)) {
    throw new Refusal(
      '--case: Shards of a sweep hold the figures of one case only. Give --case to each run --shard.',
    );
  }
  const { result } = accepted(
    experiment.path,
    await withProgressBar((progress) => mergeShards(files, origin, select, progress)),
  );
  // Shards of a sweep cannot draw another group now, but their values still stand.
  const unmet = unmetCase(result, select);
  if (unmet && by === 'files' && options.case) throw new Refusal(unmet);
  if (unmet) console.error(printable(`${unmet} The figures show another.`));
  process.stdout.write(options.json ? `${JSON.stringify(result)}\n` : printResult(result));
  if (options.out === undefined) return;
  const places = { experimentPath: experiment.path, resultPath: options.out };
  const listed = data.map((entry) => ({ ...entry, path: relativeTo(places, entry.path) }));
  const inputs = [...files, experiment, ...data].map(({ path }) => path);
  await writeOutput(options.out, savedText(result, experiment.text, listed, places), inputs);
}
