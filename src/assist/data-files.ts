/** The files that a user's choice stands for. */
import type { DataFile } from '../data/data-file';
import type { FileAccess } from '../data/file-access';
import { leadingFile } from '../data/observations/leading-file';
import { unlessRefused } from '../observations/preview';

export interface ChosenFiles {
  /** As an experiment should name them. */
  patterns: string[];
  files: DataFile[];
  /** The file that speaks for all. */
  leader: DataFile;
  /** The names that gave way, because those files are read only beside others. */
  replaced: string[];
}

export async function chooseFiles(given: string[], access: FileAccess): Promise<ChosenFiles> {
  const found = await access.find(given);
  const paths = new Set(found.map(({ path }) => path));
  const patterns = new Set<string>();
  const replaced: string[] = [];
  for (const pattern of given) {
    const leaders: DataFile[] = [];
    for (const file of access.matches.get(pattern) ?? [])
      leaders.push((await unlessRefused(leadingFile([file], access))) ?? file);
    const kept = leaders.every(({ path }) => paths.has(path));
    if (!kept) replaced.push(pattern);
    for (const name of kept ? [pattern] : leaders.map(({ name }) => name)) patterns.add(name);
  }
  const files = replaced.length > 0 ? await access.find([...patterns]) : found;
  return { patterns: [...patterns], files, leader: await leadingFile(files, access), replaced };
}
