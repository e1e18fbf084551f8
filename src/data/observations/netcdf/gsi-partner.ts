/** GSI writes O−B into a `_ges` file, and O−A under the same variable's name into its `_anl` partner. */
import { basename, resolve } from 'node:path';
import { DataError, type DataFile } from '../../data-file';
import type { FileAccess } from '../../file-access';
import type { ColumnReader } from './column-reader';

const STAGE = /^(.*[_.])(ges|anl)((?:[_.].*)?)$/i;
/** Pressure and the observed value are not among these: they change from one outer loop to the next. */
const IDENTITY = ['Station_ID', 'Observation_Type', 'Channel_Index', 'Latitude', 'Longitude'];
/** Degrees. Single precision allows no better. */
const SAME_PLACE = 1e-4;

export const stageOf = (file: DataFile) => STAGE.exec(basename(file.path))?.[2].toLowerCase();

/** The other stage's name: packed as this file is, and then the other way. */
export function partnerNames(file: DataFile): string[] {
  const match = STAGE.exec(basename(file.path));
  if (!match) return [];
  const [, before, stage, after] = match;
  const other = stage.toLowerCase() === 'ges' ? 'anl' : 'ges';
  const name = before + (stage === stage.toUpperCase() ? other.toUpperCase() : other) + after;
  return [name, name.endsWith('.gz') ? name.slice(0, -3) : `${name}.gz`];
}

export const loneAnalysis = (file: DataFile) =>
  new DataError(
    file.name,
    'This GSI analysis file holds O−A, and no O−B.',
    `Give ${partnerNames(file)[0]}; this one is then found beside it.`,
  );

/** A glob may catch the analysis files too, which sort first and say nothing alone. */
export function withoutAnalyses(files: DataFile[]): DataFile[] {
  const others = files.filter((file) => stageOf(file) !== 'anl');
  if (others.length > 0) return others;
  // Other programs name files `_anl` too.
  if (files[0].name.includes('diag')) throw loneAnalysis(files[0]);
  return files;
}

/** A `_ges` file's partner is any beside it. An `_anl` file's is one that the experiment itself names. */
export async function findPartner(file: DataFile, access: FileAccess): Promise<DataFile | undefined> {
  for (const name of partnerNames(file)) {
    const partner =
      stageOf(file) === 'ges'
        ? await access.beside(file, name)
        : access.used.get(resolve(file.path, '..', name));
    if (partner) return partner;
  }
  return undefined;
}

export function checkAlignment(
  guess: ColumnReader,
  analysis: ColumnReader,
  count: number,
  analysisCount: number,
): void {
  const refuse = (detail: string) =>
    new DataError(
      analysis.dataset.file.name,
      `Its rows do not line up with those of ${guess.dataset.file.name}: ${detail}.`,
      'Use the two files of one run of GSI, or move this one away to use O−B alone.',
    );
  if (analysisCount !== count) throw refuse(`it has ${analysisCount} rows against ${count}`);
  const [first, second] = [guess, analysis].map(({ dataset }) => dataset.attributes.date_time?.toString());
  if (first && second && first !== second) throw refuse(`its date_time is ${second} against ${first}`);
  for (const name of IDENTITY) {
    const [ours, theirs] = [guess, analysis].map((reader) => reader.labels([name], count));
    if (!ours) continue;
    if (!theirs) throw refuse(`it has no ${name}`);
    for (let i = 0; i < count; i++) {
      const [a, b] = [ours[i], theirs[i]];
      if (Object.is(a, b) || (typeof a === 'number' && Math.abs(a - Number(b)) < SAME_PLACE)) continue;
      throw refuse(`in row ${i + 1}, ${name} is ${b} against ${a}`);
    }
  }
}
