/** Puts shards together as the result of one run. */
import { dirname, resolve } from 'node:path';
import { DataError } from '../../data/data-file';
import type { Progress } from '../../numerics/progress';
import { formatList } from '../../results/format';
import type { Coordinates, Result } from '../../results/result';
import type { Provenance } from '../../results/saved';
import { assemble, type FinishedPoint } from '../assemble';
import { meaningOf } from '../changes';
import { withPlan } from '../engine';
import { runPoints } from '../points';
import type { Reply } from '../request';
import { choosePoint } from '../sweep/selection';
import type { Shard } from './run';

export interface ShardFile {
  /** As the user wrote it. */
  name: string;
  path: string;
  shard: Shard;
}

const SAME: [of: (shard: Shard) => unknown, difference: string][] = [
  [({ experiment }) => meaningOf(experiment.text), 'is of another experiment than'],
  [({ count, by }) => [count, by], 'is from another division into shards than'],
  [({ listing }) => listing, 'found other data files than'],
  [({ by, select }) => by === 'sweep' && select, 'was run with another --case than'],
];

/** The shards in their order, if they are those of one run, each once. */
export function checkShards(files: ShardFile[]): ShardFile[] {
  const [first] = files;
  const byIndex = new Map<number, ShardFile>();
  for (const file of files) {
    const { index, count } = file.shard;
    const unlike = SAME.find(([of]) => JSON.stringify(of(file.shard)) !== JSON.stringify(of(first.shard)));
    if (unlike)
      throw new DataError(
        file.name,
        `This shard ${unlike[1]} ${first.name}.`,
        'Run all shards with the same inputs.',
      );
    const twin = byIndex.get(index);
    if (twin)
      throw new DataError(
        file.name,
        `Shard ${index}/${count} is given twice, also as ${twin.name}.`,
        'Give each once.',
      );
    byIndex.set(index, file);
  }
  const { count } = first.shard;
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !byIndex.has(index));
  if (missing.length === 0) return files.toSorted((a, b) => a.shard.index - b.shard.index);
  const names = missing.length > 20 ? [...missing.slice(0, 20), `${missing.length - 20} more`] : missing;
  const cause = `${missing.length > 1 ? 'Shards' : 'Shard'} ${formatList(names.map(String))} of ${count} ${missing.length > 1 ? 'are' : 'is'} missing.`;
  throw new DataError('', cause, 'Run what is missing, then merge them all.');
}

/** What the run was made from, with absolute paths. */
export function provenanceOf(files: ShardFile[]): Provenance {
  const data = new Map<string, Provenance['data'][number]>();
  for (const { name, path: own, shard } of files) {
    for (const entry of shard.data) {
      const path = resolve(dirname(own), entry.path);
      if ((data.get(path)?.sha256 ?? entry.sha256) !== entry.sha256) {
        throw new DataError(
          name,
          `This shard read another ${entry.path} than an earlier one.`,
          'Run all shards again.',
        );
      }
      data.set(path, { ...entry, path });
    }
  }
  const [{ path, shard }] = files;
  return {
    experiment: { ...shard.experiment, path: resolve(dirname(path), shard.experiment.path ?? '') },
    data: [...data.values()].sort((a, b) => (a.path < b.path ? -1 : 1)),
  };
}

/** @param files As `checkShards` gives them. */
export function mergeShards(
  files: ShardFile[],
  select: Coordinates,
  progress: Progress,
): Promise<Reply<{ result: Result }>> {
  const shards = files.map(({ shard }) => shard);
  const { text, path = '' } = provenanceOf(files).experiment;
  const [{ name, by, count }] = shards;
  return withPlan({ text, name, folder: dirname(path) }, async (plan, access) => {
    const indices = [...plan.points.keys()];
    const selection = choosePoint(plan, by === 'sweep' ? shards[0].select : select);
    const finished =
      by === 'sweep'
        ? indices.map((point) => shards[point % count].parts[Math.floor(point / count)] as FinishedPoint)
        : await runPoints(
            plan,
            selection,
            { access, progress },
            { shares: indices.map((point) => shards.map(({ parts }) => parts[point])) },
          );
    return { result: assemble(plan, finished, selection, name) };
  });
}
