/** `run --shard`, and `merge`. */
import { resolve } from 'node:path';
import { writeOutput } from '../data/write-file';
import { jsonPieces } from '../results/json-pieces';
import { checkShards, type ShardFile } from '../engine/shards/check';
import { encodeShard, isShard, readShard } from '../engine/shards/file';
import { mergeShards, originOf } from '../engine/shards/merge';
import { runShard, type Division, type ShardOrder } from '../engine/shards/run';
import type { Coordinates } from '../results/result';
import { relativeTo, savedText } from '../results/save';
import { noSuchCase, runWished, selectionFor, wishedCase } from './choose-case';
import { accepted, requestFor, startPool, type RunOptions } from './experiment-file';
import { printLine, printPieces } from './output';
import { printResult, type PrintOptions } from './print';
import { withProgressBar } from './progress-bar';
import { Refusal, tellNotices } from './refusal';
import { printable } from './terminal';

const MOST_SHARDS = 100_000;

export interface ShardOptions extends RunOptions, PrintOptions {
  shard?: string;
  experiment?: string;
  by?: Division;
  check?: boolean;
  json?: boolean;
  out?: string;
}

export function orderOf({ shard = '', by }: ShardOptions): ShardOrder {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(shard)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count || count > MOST_SHARDS) {
    throw new Refusal(
      `--shard ${shard}: This is not I/N with 1 ≤ I ≤ N ≤ ${MOST_SHARDS}. Shards count from 1, as in --shard 1/8.`,
    );
  }
  return { index, count, by };
}

export async function shardCommand(file: string, options: ShardOptions): Promise<void> {
  const { json, out } = options;
  const { index, count, by } = orderOf(options);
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
  await writeOutput(out, encodeShard({ ...reply.shard, wishes: options.case }), reply.inputs);
  printLine(printable(`Wrote ${out}: shard ${index} of ${count}, by ${reply.shard.by}.`));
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
  const { by, select: given, wishes: earlier = [] } = files[0].shard;
  const merge = async (select: Coordinates) =>
    accepted(
      experiment.path,
      await withProgressBar((progress) => mergeShards(files, origin, select, progress)),
    );
  const wishes = options.case ?? earlier;
  const guess = { ...given, ...(await selectionFor(experiment.text, options.case)) };
  const { result, notices } = await (by === 'files' ? runWished(guess, wishes, merge) : merge(given));
  if (wishedCase(result, wishes) !== result.cases[result.selected]) {
    const fixed =
      '--case: Shards of a sweep hold the figures of one case only. Give --case to each run --shard';
    if (options.case) throw new Refusal(`${fixed}.`);
    // They cannot draw another group now, but their values still stand.
    const unmet = wishedCase(result, wishes)
      ? `${fixed}, as NAME=VALUE for each role.`
      : noSuchCase(result, wishes);
    console.error(printable(`${unmet}\nThe figures show another.`));
  }
  tellNotices(experiment.path, notices);
  await printPieces(options.json ? jsonPieces(result) : [printResult(result, options)]);
  if (options.out === undefined) return;
  const places = { experimentPath: experiment.path, resultPath: options.out };
  const listed = data.map((entry) => ({ ...entry, path: relativeTo(places, entry.path) }));
  const inputs = [...files, experiment, ...data].map(({ path }) => path);
  await writeOutput(options.out, savedText(result, experiment.text, listed, places), inputs);
}
