/** A file's own words in a message, which must fit on a screen however many and long they are. */
import { quoteList } from '../../suggest';

export const quoted = (text: string) => quoteList([text]);
export const listed = (texts: string[]) => quoteList(texts, 'and');
