/** The warnings of one file, from those of the parts in which it was read. */
import { groups, greatest, sum } from 'd3-array';
import { alarm, type Warning } from '../data/warning';
import { formatCount } from '../numerics/wording';

const COUNT_OF_ROWS = /(\d[\d,]*) ((?:used |unused |passive |rejected )?row)s?\b/g;

const countIn = ({ text }: Warning, noun: string) =>
  sum(text.matchAll(COUNT_OF_ROWS), ([, digits, own]) =>
    own === noun ? Number(digits.replaceAll(',', '')) : 0,
  );

/** The fullest text, with the rows of all. */
function joined(alike: Warning[]): Warning {
  const fullest = greatest(alike, ({ text }) => text.replace(COUNT_OF_ROWS, '$2').length) ?? alike[0];
  const total = (_: string, __: string, noun: string) =>
    formatCount(
      sum(alike, (each) => countIn(each, noun)),
      noun,
    );
  return { ...fullest, text: fullest.text.replace(COUNT_OF_ROWS, total) };
}

/** Unused rows speak for a part only because it has no used ones. Those of the file outrank them. */
function ofUsedRows(alike: Warning[]): Warning[] {
  const own = alike.filter((each) => countIn(each, 'unused row') === 0);
  return own.length > 0 ? own : alike;
}

/** Each part chooses between two versions of a departure by its own rows, so they may not all choose alike. */
function unlikeChoices(alike: Warning[]): Warning[] {
  const [{ code, files }] = alike;
  const texts = new Set(alike.map(({ text }) => text.replace(COUNT_OF_ROWS, '')));
  if (code !== 'departures-disagree' || texts.size < 2) return [];
  const text =
    'The departures may have been taken differently in different parts of the file. Its two versions of them disagree in more than one way. Name both O−B and O−A in "columns".';
  return [{ ...alarm('unlike-parts', text), files }];
}

/** @param parts Each as `aboutFile` gives them. */
export function joinParts(parts: Warning[][]): Warning[] {
  const keyOf = ({ code, subject }: Warning) => JSON.stringify([code, subject]);
  const all = groups(parts.flat(), keyOf).flatMap(([, alike]) => [
    joined(ofUsedRows(alike)),
    ...unlikeChoices(alike),
  ]);
  return [...new Map(all.map((each) => [keyOf(each), each])).values()];
}
