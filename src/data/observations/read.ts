/** Reads a file of any format, or finds it in the cache. */
import { readHead } from '../bytes';
import { dataCache } from '../cache';
import type { DataFile } from '../data-file';
import { refuseUnreadable } from '../unreadable';
import { FORMATS } from './formats';
import type { Description, Observations, ReadOptions } from './observations';
import type { ReadContext, Reader } from './reader';

/** A rough size for a label's name, as the engine stores it. */
const NAME_BYTES = 40;

async function readerOf(file: DataFile): Promise<Reader> {
  const head = await readHead(file);
  const format = FORMATS.find((each) => each.recognises(head)) ?? FORMATS[FORMATS.length - 1];
  if (format === FORMATS.at(-1)) refuseUnreadable(file, head);
  return (await format.load()).default;
}

function bytesOf({ status, numbers, labels, extra, reports, otherLevel }: Observations): number {
  const sizes = [
    otherLevel?.values.byteLength ?? 0,
    typeof reports === 'object' ? reports.byteLength : 0,
    ...Object.values({ ...extra, ...numbers }).map((column) => column?.byteLength ?? 0),
    ...Object.values(labels).map((each) =>
      each ? each.codes.byteLength + NAME_BYTES * each.names.length : 0,
    ),
  ];
  return sizes.reduce((sum, size) => sum + size, status.byteLength);
}

export async function readObservations(
  file: DataFile,
  options: ReadOptions,
  context: ReadContext,
): Promise<Observations> {
  const reader = await readerOf(file);
  const sources = [file, ...((await reader.partners?.(file, context.access)) ?? [])];
  const key = JSON.stringify([
    sources.map(({ path, stamp }) => [path, stamp]),
    { ...options, files: undefined },
  ]);
  const cached = dataCache.get(key, context.access) as Observations | undefined;
  const observations = cached ?? (await reader.read(file, options, context));
  if (!cached) dataCache.set(key, observations, bytesOf(observations), context.access);
  context.access.noteRows(file.path, observations.count);
  return observations;
}

export async function describeObservations(file: DataFile, options: ReadOptions = {}): Promise<Description> {
  return (await readerOf(file)).describe(file, options);
}
