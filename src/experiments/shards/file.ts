/** A shard on disk: a line that names the format, the workbench and a checksum, then V8's serialisation, gzipped. */
import { readFile } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readHead } from '../../data/bytes';
import { DataError } from '../../data/data-file';
import { FileAccess } from '../../data/file-access';
import { digest } from '../../data/hash';
import { WORKBENCH_VERSION } from '../../results/version';
import type { Shard } from './run';

const HEADING = /^reperr-shard (\S+) ([0-9a-f]{64})\n/;
const MOST_BYTES = 2 ** 31 - 1;
const AGAIN = 'Run that shard again.';

export function encodeShard(shard: Shard): Uint8Array {
  const body = gzipSync(serialize(shard), { level: 1 });
  return Buffer.concat([Buffer.from(`reperr-shard ${WORKBENCH_VERSION} ${digest(body)}\n`), body]);
}

export async function readShard(path: string, name: string): Promise<Shard> {
  const [file] = await new FileAccess({}).find([path]);
  const bytes =
    file.size <= MOST_BYTES && (await readHead(file)).toString('latin1', 0, 12) === 'reperr-shard'
      ? await readFile(path)
      : undefined;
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
