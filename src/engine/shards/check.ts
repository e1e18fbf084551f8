/** Whether some shards are those of one run. */
import { DataError } from '../../data/data-file';
import { formatList } from '../../numerics/wording';
import { computedPart, sameJson } from '../../results/json';
import type { Shard } from './run';

export interface ShardFile {
  /** As the user wrote it. */
  name: string;
  path: string;
  shard: Shard;
}

const SAME: [of: (shard: Shard) => unknown, difference: string][] = [
  [({ experiment }) => computedPart(experiment.text), 'is of another experiment than'],
  [({ count, by }) => [count, by], 'is from another division into shards than'],
  [({ by, select }) => by === 'sweep' && select, 'was run with another --case than'],
];

/** Adds the entries to those that are known, and gives the first key whose value differs. */
function disagreement(known: Map<string, string>, entries: Iterable<[string, string]>): string | undefined {
  for (const [key, value] of entries) {
    if ((known.get(key) ?? value) !== value) return key;
    known.set(key, value);
  }
  return undefined;
}

/** The shards in their order, if they are those of one run, each once. */
export function checkShards(files: ShardFile[]): ShardFile[] {
  const [first] = files;
  const [listings, hashes] = [new Map<string, string>(), new Map<string, string>()];
  const byIndex = new Map<number, ShardFile>();
  for (const file of files) {
    const { index, count } = file.shard;
    const unlike = SAME.find(([of]) => !sameJson(of(file.shard), of(first.shard)));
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
    const read = file.shard.data.map(({ path, sha256 }): [string, string] => [path, sha256]);
    const other = disagreement(listings, file.shard.listings) ?? disagreement(hashes, read);
    if (other)
      throw new DataError(
        file.name,
        `This shard found other data files than an earlier one, at ${other}.`,
        'Run all shards with the same inputs.',
      );
  }
  const { count } = first.shard;
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !byIndex.has(index));
  if (missing.length === 0) return files.toSorted((a, b) => a.shard.index - b.shard.index);
  const names = missing.length > 20 ? [...missing.slice(0, 20), `${missing.length - 20} more`] : missing;
  const cause = `${missing.length > 1 ? 'Shards' : 'Shard'} ${formatList(names.map(String))} of ${count} ${missing.length > 1 ? 'are' : 'is'} missing.`;
  throw new DataError('', cause, 'Run what is missing, then merge them all.');
}
