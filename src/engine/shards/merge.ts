/** Puts shards together as the result of one run. */
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DataError } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { hashFile } from '../../data/hash';
import { readText } from '../../data/read-text';
import type { Progress } from '../../numerics/progress';
import { computedPart, meaningOf, sameJson } from '../../results/json';
import type { Coordinates } from '../../results/result';
import type { Provenance } from '../../results/saved';
import { assemble, type FinishedPoint } from '../assemble';
import { runPoints } from '../points';
import type { Outcome, Reply } from '../request';
import { withPlan } from '../run';
import { choosePoint } from '../sweep/selection';
import type { ShardFile } from './check';
import { listingsOf } from './run';

/** What the run was made from, with absolute paths. */
export interface Origin extends Provenance {
  experiment: { path: string; text: string };
}

/** The shards may have moved with their experiment, or without it. */
async function findExperiment(
  { name, path, shard: { experiment } }: ShardFile,
  given?: string,
): Promise<string> {
  if (given !== undefined) {
    if (sameJson(computedPart(await readText(given)), computedPart(experiment.text))) return resolve(given);
    throw new DataError(given, `This is not the experiment that ${name} was run from.`, 'Name that one.');
  }
  const found = [resolve(dirname(path), experiment.relative), experiment.absolute].find((each) =>
    existsSync(each),
  );
  if (found) return found;
  throw new DataError(
    name,
    `Its experiment, ${experiment.absolute}, is not here.`,
    'Say where it is now, with --experiment FILE.',
  );
}

/** A title or figures that were changed since the shards ran need no new run, so the merge takes them up. */
async function presentText(path: string, then: string): Promise<string> {
  const now = await readText(path).catch(() => then);
  const restyled =
    sameJson(computedPart(now), computedPart(then)) && !sameJson(meaningOf(now), meaningOf(then));
  return restyled ? now : then;
}

export async function originOf(files: ShardFile[], given?: string): Promise<Origin> {
  const path = await findExperiment(files[0], given);
  const entries = files
    .flatMap(({ shard }) => shard.data)
    .map((entry) => ({ ...entry, path: resolve(dirname(path), entry.path) }));
  return {
    experiment: { path, text: await presentText(path, files[0].shard.experiment.text) },
    data: [...new Map(entries.map((entry) => [entry.path, entry])).values()].sort((a, b) =>
      a.path < b.path ? -1 : 1,
    ),
  };
}

/** A merge that went back to the data must have found them as the shards did. */
async function checkUnchanged(access: FileAccess, [{ shard }]: ShardFile[], { data }: Origin): Promise<void> {
  const changed = (place: string) =>
    new DataError(
      place,
      'The merge must read these data again, and they have changed since the shards ran.',
      'Restore them, or run all shards again.',
    );
  for (const [pattern, listing] of listingsOf(access))
    if (shard.listings.get(pattern) !== listing) throw changed(pattern);
  const hashes = new Map(data.map(({ path, sha256 }) => [path, sha256]));
  for (const file of access.usedInOrder())
    if (hashes.get(file.path) !== (await hashFile(file))) throw changed(file.name);
}

/** @param files As `checkShards` gives them. */
export function mergeShards(
  files: ShardFile[],
  origin: Origin,
  select: Coordinates,
  progress: Progress,
): Promise<Reply<Outcome>> {
  const shards = files.map(({ shard }) => shard);
  const { text, path } = origin.experiment;
  const [{ name, by, count }] = shards;
  return withPlan({ text, name, folder: dirname(path) }, async (plan, access) => {
    const indices = [...plan.points.keys()];
    const selection = choosePoint(plan, select);
    const finish = (points: FinishedPoint[]) => assemble(plan, points, selection, name);
    if (by === 'sweep')
      return finish(
        indices.map((point) => shards[point % count].parts[Math.floor(point / count)] as FinishedPoint),
      );
    const shares = indices.map((point) => shards.map(({ parts }) => parts[point]));
    // Changed data are the cause to report, even if they made the run itself fail.
    return finish(
      await runPoints(plan, selection, { access, progress }, { shares }).finally(() =>
        checkUnchanged(access, files, origin),
      ),
    );
  });
}
