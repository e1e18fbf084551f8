import type { FileAccess } from '../data/file-access';
import type { Sources } from './request';

export function sourcesOf({ used, watched, matches, rows }: FileAccess): Sources {
  return {
    // In one order, whichever thread met a file first.
    files: [...used.values()].sort((a, b) => (a.path < b.path ? -1 : 1)),
    watched: [...watched.values()],
    matches: [...matches].map(([pattern, files]) => ({
      pattern,
      files: files.length,
      bytes: files.reduce((sum, { size }) => sum + size, 0),
      rows: files.every(({ path }) => rows.has(path))
        ? files.reduce((sum, { path }) => sum + (rows.get(path) ?? 0), 0)
        : undefined,
    })),
  };
}
