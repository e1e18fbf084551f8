/** The columns of a file that no role took. */
import type { Description, Observations } from '../../data/observations/observations';

const escaped = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

/** Whether the text has the name, and not only a longer one. */
const mentions = (text: string, name: string) =>
  text.includes(name) && new RegExp(`(?<![\\w/@.])${escaped(name)}(?![\\w/@]|\\.\\w)`).test(text);

/** Goes by what the reader says of itself, in which a group or a pattern such as "omb_*" stands for its members. */
export function unusedColumns(
  { columns, mapped }: Description,
  { origins = {}, usedRule = '' }: Observations,
): string[] {
  // A unit such as "by OBS_UNITS" names a column too.
  const sources = Object.values(origins).flatMap(({ source, unit }) =>
    unit?.startsWith('by ') ? [source, unit] : source,
  );
  const told = [...sources, usedRule].join('\n');
  const patterns = (told.match(/[\w/@]*\*[\w/@]*/g) ?? [])
    .filter((pattern) => pattern !== '*')
    .map((pattern) => new RegExp(`^${pattern.split('*').map(escaped).join('.+')}$`));
  const named = new Set(Object.values(mapped));
  const taken = (name: string) =>
    named.has(name) ||
    [name, name.replace(/\/[^/]*$/, '')].some((each) => mentions(told, each)) ||
    patterns.some((pattern) => pattern.test(name));
  return columns.filter((name) => !taken(name));
}
