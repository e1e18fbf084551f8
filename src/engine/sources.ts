import type { FileAccess } from '../data/file-access';
import type { Sources } from './request';

export function sourcesOf(access: FileAccess): Sources {
  const { watched, matches, rows } = access;
  return {
    files: access.usedInOrder(),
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
