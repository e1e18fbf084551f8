/** The hints of a text, with what its last run found. */
import type { Hint } from '../../assist/annotations';
import type { Sources } from '../../engine/request';
import { formatCount, formatNumber } from '../../numerics/wording';
import type { ExperimentModel } from '../model';

function describeMatch({ files, bytes, rows }: Sources['matches'][number]): string {
  const content = rows === undefined ? `${formatNumber(bytes / 1e6, 2)} MB` : formatCount(rows, 'row');
  return files === 1 ? content : `${formatCount(files, 'file')}, ${content}`;
}

export function hintsOf({ inspection, sources }: ExperimentModel): Hint[] {
  const { hints = [], patterns = [] } = inspection?.annotations ?? {};
  const found = patterns.flatMap(({ offset, pattern }) => {
    const match = sources?.matches.find((each) => each.pattern === pattern);
    return match ? [{ offset, label: describeMatch(match) }] : [];
  });
  return [...hints, ...found];
}
