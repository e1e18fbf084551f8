/** Numbers, counts and lists as people read them. */

/** A number for people: so many significant digits, with a true minus sign. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  let text: string;
  if (Number.isInteger(value) && size < 1e10) {
    text = size >= 1e4 ? String(size).replace(/\B(?=(\d{3})+$)/g, ',') : String(size);
  } else if (size < 1e-4 || size >= 1e7) {
    text = Number(size.toPrecision(digits)).toExponential().replace('e+', 'e').replace('-', '−');
  } else if (size >= 10 ** digits) {
    text = formatNumber(Math.round(size));
  } else {
    text = String(Number(size.toPrecision(digits)));
  }
  return value < 0 ? `−${text}` : text;
}

export function formatPercent(fraction: number): string {
  return `${formatNumber(100 * fraction, 2)}%`;
}

/** "1 station", "3 stations". */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "a, b and c". */
export function formatList(items: readonly string[], conjunction = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}

/** "a.csv and 2 other files", for a count of 3. */
export function formatFirstOf(first: string, count: number, noun: string): string {
  return count > 1 ? `${first} and ${formatCount(count - 1, `other ${noun}`)}` : first;
}

/** At most so many characters, with the middle left out, since both ends of a path or a sentence matter. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const tail = Math.floor((most - 1) / 3);
  return `${text.slice(0, most - 1 - tail)}…${text.slice(text.length - tail)}`;
}
