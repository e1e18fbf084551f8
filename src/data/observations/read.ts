/** Reads a file of any format, or finds it in the cache. */
import { isGzipped, readHead } from '../bytes';
import { dataCache } from '../cache';
import { DataError, type DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import { SWATH_SIZES } from '../limits';
import { refuseUnreadable } from '../unreadable';
import { FORMATS } from './formats';
import type { Description, Observations, ReadOptions } from './observations';
import type { ReadContext, Reader } from './reader';
import type { Swath, SwathShape, Window } from './swath';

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
  const observations = await cached(key, context.access, () => reader.read(file, options, context), bytesOf);
  context.access.noteRows(file.path, observations.count);
  return observations;
}

const keyOf = ({ path, stamp }: DataFile, options: ReadOptions, what: unknown) =>
  JSON.stringify([path, stamp, { ...options, files: undefined }, what]);

async function cached<Value>(
  key: string,
  access: FileAccess,
  make: () => Promise<Value>,
  bytes: (value: Value) => number,
) {
  const known = dataCache.get(key, access) as { value: Value } | undefined;
  const value = known ? known.value : await make();
  if (!known) dataCache.set(key, { value }, bytes(value), access);
  return value;
}

/** Undefined unless the file is a swath that is large enough to be read in slabs. A gzipped one would be unpacked for each. */
export async function swathShapeOf(
  file: DataFile,
  options: ReadOptions,
  access: FileAccess,
): Promise<SwathShape | undefined> {
  if (file.size < SWATH_SIZES.wholeBytes) return undefined;
  const shapeOf = (swath?: Swath) =>
    swath && swath.locations * swath.channels.length > SWATH_SIZES.whole
      ? { locations: swath.locations, channels: swath.channels, chunk: swath.chunk }
      : undefined;
  const find = async () =>
    (await isGzipped(file)) ? undefined : (await readerOf(file)).withSwath?.(file, options, shapeOf);
  return cached(
    keyOf(file, options, 'shape'),
    access,
    find,
    (shape) => NAME_BYTES * (shape?.channels.length ?? 1),
  );
}

/** What the locations of the last swath share. Its other pieces come next. */
let lastShared: { key: string; shared: Observations } | undefined;

/** For a file that has a `swathShapeOf`. */
export async function withSwath<T>(
  file: DataFile,
  options: ReadOptions,
  access: FileAccess,
  use: (swath: Swath) => T,
): Promise<T> {
  const key = keyOf(file, options, 'shared');
  const outcome = await (
    await readerOf(file)
  ).withSwath?.(file, options, (swath) => {
    if (!swath) return undefined;
    access.noteRows(file.path, swath.locations * swath.channels.length);
    const read = swath.shared.bind(swath);
    swath.shared = () => (lastShared = lastShared?.key === key ? lastShared : { key, shared: read() }).shared;
    return { value: use(swath) };
  });
  if (!outcome)
    throw new DataError(file.name, 'The file changed while it was read.', 'Run again once it is written.');
  return outcome.value;
}

/** Some locations and channels of a swath, as rows. @param keep They may be wanted again, as one of many pieces is not. */
export async function readWindow(
  file: DataFile,
  options: ReadOptions,
  { access }: ReadContext,
  window: Window,
  keep: boolean,
): Promise<Observations> {
  const read = () =>
    withSwath(file, options, access, (swath) => ({
      rows: swath.read(window).rows(),
      all: swath.locations * swath.channels.length,
    }));
  if (!keep) return (await read()).rows;
  const { rows, all } = await cached(keyOf(file, options, window), access, read, (each) =>
    bytesOf(each.rows),
  );
  access.noteRows(file.path, all);
  return rows;
}

export async function describeObservations(file: DataFile, options: ReadOptions = {}): Promise<Description> {
  return (await readerOf(file)).describe(file, options);
}
