/** A shard on disk: a line that names the format, the workbench and a checksum, then V8's serialisation, gzipped. */
import { open, readFile, stat } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { DataError } from '../../data/data-file';
import { digest } from '../../data/hash';
import { WORKBENCH_VERSION } from '../../results/version';
import type { Shard } from './run';

const MARK = 'reperr-shard';
const HEADING = /^reperr-shard (\S+) ([0-9a-f]{64})\n/;
const MOST_BYTES = 2 ** 31 - 1;
const AGAIN = 'Run that shard again.';

export function encodeShard(shard: Shard): Uint8Array {
  const body = gzipSync(serialize(shard), { level: 1 });
  return Buffer.concat([Buffer.from(`${MARK} ${WORKBENCH_VERSION} ${digest(body)}\n`), body]);
}

/** Undefined if there is no such file. */
export async function isShard(path: string): Promise<boolean | undefined> {
  const file = await open(path).catch(() => undefined);
  if (!file) return undefined;
  const head = await file.read(Buffer.alloc(MARK.length), 0, MARK.length, 0).catch(() => undefined);
  await file.close();
  return head?.buffer.toString('latin1') === MARK;
}

export async function readShard(name: string): Promise<Shard> {
  const marked = await isShard(name);
  if (marked === undefined)
    throw new DataError(name, 'There is no such shard, or it cannot be read.', 'Check its path.');
  const bytes = marked && (await stat(name)).size <= MOST_BYTES ? await readFile(name) : undefined;
  const [heading, version, checksum] = HEADING.exec(bytes?.toString('latin1', 0, 200) ?? '') ?? [];
  if (!bytes || !heading)
    throw new DataError(name, 'This is not a shard.', 'Make one with reperr run --shard I/N --out FILE.');
  if (version !== WORKBENCH_VERSION) {
    throw new DataError(
      name,
      `The shard is from workbench ${version}, and this is ${WORKBENCH_VERSION}.`,
      'Merge with that version, or run the shards again.',
    );
  }
  const body = bytes.subarray(heading.length);
  if (digest(body) !== checksum) throw new DataError(name, 'The shard is cut short or damaged.', AGAIN);
  try {
    return deserialize(gunzipSync(body, { maxOutputLength: MOST_BYTES })) as Shard;
  } catch {
    throw new DataError(
      name,
      'This Node cannot read the shard, or it unpacks to over 2 GB.',
      'Merge with the Node that wrote it, or use more shards.',
    );
  }
}
