import { distance } from 'fastest-levenshtein';
import { formatList, shorten } from '../numerics/wording';

/** A message must fit on a screen, however many and however long the names are. */
const MOST = { names: 40, characters: 500, inName: 60 };

/** The known name that a mistyped one most likely meant, if any is close. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const typed = name.slice(0, 100).toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, Math.floor(typed.length / 2)) + 1;
  for (const candidate of known) {
    const other = candidate.toLowerCase();
    const extended =
      Math.min(typed.length, other.length) > 2 && (other.includes(typed) || typed.includes(other));
    const edits = Math.min(distance(typed, other), extended ? 2.5 : Infinity);
    if (edits < least && edits < Math.max(typed.length, other.length)) [best, least] = [candidate, edits];
  }
  return best;
}

export function quoteList(names: readonly string[], conjunction: 'or' | 'and' = 'or'): string {
  const quoted: string[] = [];
  for (const name of names.slice(0, MOST.names)) {
    if (quoted.join(', ').length > MOST.characters) break;
    quoted.push(JSON.stringify(shorten(name, MOST.inName)));
  }
  if (names.length > quoted.length) quoted.push(`${names.length - quoted.length} more`);
  return formatList(quoted, conjunction);
}

/** The fix for an unknown name, and the JSON text that would mend it. */
export function suggest(name: string, known: readonly string[]): { fix: string; replacement?: string } {
  const close = nearest(name, known);
  if (close === undefined) return { fix: known.length > 0 ? `Use ${quoteList(known)}.` : 'Remove it.' };
  const replacement = JSON.stringify(close);
  const others = known.length > 1 ? ` The choices are ${quoteList(known, 'and')}.` : '';
  return { fix: `Did you mean ${shorten(replacement, 2 * MOST.inName)}?${others}`, replacement };
}
