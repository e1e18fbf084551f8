/** A file's own words in a message, which must fit on a screen however many and long they are. */
import { formatList, formatNumber } from '../../../numerics/wording';

const LONGEST_TEXT = 40;
const LONGEST_LIST = 400;

export const quoted = (text: string) =>
  JSON.stringify(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);

export function listed(texts: string[]): string {
  let length = 0;
  const shown = texts.filter((text) => (length += quoted(text).length + 2) <= LONGEST_LIST).map(quoted);
  const hidden = texts.length - shown.length;
  return formatList(hidden > 0 ? [...shown, `${formatNumber(hidden)} more`] : shown);
}
