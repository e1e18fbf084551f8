import { getLocation } from 'jsonc-parser';

/** The dotted paths that a place in the text stands for. An entry of the sweep also stands for its field. */
export function fieldsAtOffset(text: string, offset: number): string[] {
  const path = getLocation(text, offset).path.filter((key) => key !== '');
  if (path[0] === 'sweep') return path.slice(0, 2).map(String);
  return path.length > 0 ? [path.join('.')] : [];
}
