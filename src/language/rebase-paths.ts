/** Keeps an experiment's data paths true when it is written to another folder. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import { applyEdits, visit, type Edit } from 'jsonc-parser';
import { expandPath } from '../data/paths';
import type { Offer } from '../results/result';

/** What is written here goes on to a place that is not known. */
const STREAM = /^\/dev\/(stdout|stderr|fd\/\d+)$/;

function isRelative(path: string, folder: string): boolean {
  if (isAbsolute(path.replaceAll('\\', '/'))) return false;
  // As in reading, a name may hold a $.
  if (existsSync(resolve(folder, path))) return true;
  const expanded = expandPath(path);
  return typeof expanded === 'string' ? !isAbsolute(expanded) : !/^[$%~]/.test(path);
}

/** The text, with each relative entry of a list `files` leading from `to` where it led from `from`. */
export function rebasePaths(text: string, from: string, to: string): string {
  const way = relative(to, from).replaceAll(sep, '/');
  if (!way) return text;
  const edits: Edit[] = [];
  visit(text, {
    onLiteralValue(value: unknown, offset, length, _line, _column, path) {
      if (typeof value !== 'string' || path().at(-2) !== 'files' || !isRelative(value, from)) return;
      edits.push({ offset, length, content: JSON.stringify(posix.join(way, value)) });
    },
  });
  return applyEdits(text, edits);
}

/** An export's content as it should stand at `path`. One that is an experiment names its data as its source does. */
export function contentAt<Content extends string | Uint8Array>(
  path: string,
  content: Content,
  { suffix }: Offer,
  sourceFolder?: string,
): Content | string {
  const moves = suffix.endsWith('.reperr.json') && sourceFolder !== undefined && !STREAM.test(path);
  return moves && typeof content === 'string'
    ? rebasePaths(content, sourceFolder, dirname(resolve(path)))
    : content;
}
