/**
 * GSI writes a file for each outer loop, with the same variables: O−B in the first, and O−A in the last. It numbers
 * them `_01`, `_02`, …, and run scripts rename the first `_ges` and the last `_anl`.
 */
import { basename, resolve } from 'node:path';
import { DataError, type DataFile } from '../../data-file';
import type { FileAccess } from '../../file-access';

const NAMED = /^(.*[_.])(ges|anl)((?:[_.].*)?)$/i;
/** After a number of several digits, two digits are more likely part of a date. */
const NUMBERED = /^(.*(?:[a-z]\d*|_\d)_)(0[1-9])((?:\..*|_(?:ensmean|mem|\d{10}).*)?)$/i;
const NUMBERS_FROM_LAST = ['09', '08', '07', '06', '05', '04', '03', '02'];

function partsOf(file: DataFile): [before: string, loop: string, after: string] | undefined {
  const name = basename(file.path);
  const match = NAMED.exec(name) ?? (/diag|conv|^pe\d+\./i.test(name) ? NUMBERED.exec(name) : null);
  return match ? [match[1], match[2], match[3]] : undefined;
}

/** "ges", "anl" or two digits, as the file's name has it. */
export const loopOf = (file: DataFile) => partsOf(file)?.[1].toLowerCase();

export const isFirstLoop = (file: DataFile) => ['ges', '01'].includes(loopOf(file) ?? '');
export const isLaterLoop = (file: DataFile) => loopOf(file) !== undefined && !isFirstLoop(file);

function partnerLoops(loop: string): string[] {
  if (loop === 'ges') return ['anl'];
  if (loop === '01') return ['anl', ...NUMBERS_FROM_LAST];
  return loop === 'anl' ? ['ges', '01'] : ['01', 'ges'];
}

/** The likeliest first. Each is packed as this file is, and then the other way. */
export function partnerNames(file: DataFile): string[] {
  const parts = partsOf(file);
  if (!parts) return [];
  const [before, loop, after] = parts;
  return partnerLoops(loop.toLowerCase()).flatMap((other) => {
    const name = before + (/^[A-Z]+$/.test(loop) ? other.toUpperCase() : other) + after;
    return [name, name.endsWith('.gz') ? name.slice(0, -3) : `${name}.gz`];
  });
}

export async function partnerBeside(file: DataFile, access: FileAccess): Promise<DataFile | undefined> {
  for (const name of partnerNames(file)) {
    const partner = await access.beside(file, name);
    if (partner) return partner;
  }
  return undefined;
}

/** A first loop's partner is any beside it. A later loop's is one that the experiment itself names. */
export async function findPartner(file: DataFile, access: FileAccess): Promise<DataFile | undefined> {
  if (isFirstLoop(file)) return partnerBeside(file, access);
  return partnerNames(file)
    .map((name) => access.used.get(resolve(file.path, '..', name)))
    .find(Boolean);
}

export const loneAnalysis = (file: DataFile) =>
  new DataError(
    file.name,
    'This GSI analysis file holds O−A, and no O−B.',
    `Give ${partnerNames(file)[0]}; this one is then found beside it.`,
  );

/** A glob may catch the later loops too, which may sort first and say nothing alone. */
export function withoutLaterLoops(files: DataFile[]): DataFile[] {
  const others = files.filter((file) => !isLaterLoop(file));
  if (others.length > 0) return others;
  // Other programs name files `_anl` too.
  if (loopOf(files[0]) === 'anl' && files[0].name.includes('diag')) throw loneAnalysis(files[0]);
  return files;
}
