/** Keeps finished work, so that an edit recomputes only what depends on it. */
import { Cache } from '../data/cache';
import type { FileAccess, Journal } from '../data/file-access';

interface Kept {
  value: unknown;
  journal: Journal;
  milliseconds: number;
}

/** Off until an entry point gives it a budget. */
export const workCache = new Cache<Kept>(0);

/** For each run, how much longer it would have taken with nothing kept. */
const spared = new WeakMap<FileAccess, number>();

export const timeSpared = (access: FileAccess): number => spared.get(access) ?? 0;

export function addTimeSpared(access: FileAccess, milliseconds: number): void {
  spared.set(access, timeSpared(access) + milliseconds);
}

/** Quick work is kept for only so many runs, so that memory stays flat while the user types. */
const QUICK = { runs: 16, milliseconds: 200 };
const recent: FileAccess[] = [];

function noteRun(access: FileAccess): void {
  if (recent.includes(access)) return;
  recent.push(access);
  for (const oldest of recent.splice(0, recent.length - QUICK.runs)) {
    workCache.release(oldest, ({ milliseconds }) => milliseconds > QUICK.milliseconds);
  }
}

/** Roughly, for plain data. The count stops once it is over `most`. */
function bytesOf(value: unknown, most: number): number {
  if (typeof value === 'string') return 16 + 2 * value.length;
  if (typeof value !== 'object' || value === null) return 8;
  if (ArrayBuffer.isView(value)) return 100 + value.byteLength;
  if (Array.isArray(value) && typeof value[0] === 'number') return 16 + 8 * value.length;
  let bytes = 40;
  for (const part of value instanceof Map || value instanceof Set ? value : Object.values(value)) {
    bytes += bytesOf(part, most - bytes);
    if (bytes > most) break;
  }
  return bytes;
}

/**
 * @param inputs JSON for everything that the work depends on, apart from the files that it finds through `access`.
 * @returns The work's value, which is shared: nobody may change it.
 */
export async function reuse<T>(inputs: unknown, access: FileAccess, work: () => T | Promise<T>): Promise<T> {
  if (workCache.budget === 0) return work();
  noteRun(access);
  const key = JSON.stringify(inputs);
  const kept = workCache.get(key, access);
  if (kept && (await access.confirms(kept.journal))) {
    addTimeSpared(access, kept.milliseconds);
    return kept.value as T;
  }
  const start = performance.now() + timeSpared(access);
  const { value, journal } = await access.record(work);
  const milliseconds = performance.now() + timeSpared(access) - start;
  const bytes = bytesOf([key, value, journal], workCache.budget);
  if (bytes <= workCache.budget) workCache.set(key, { value, journal, milliseconds }, bytes, access);
  return value;
}
