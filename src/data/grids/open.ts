/** Opens gridded files of any format, or finds them in the cache. */
import { noProgress, partOf } from '../../numerics/progress';
import { dataCache } from '../cache';
import type { DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import { quoteList } from '../suggest';
import type { Warning } from '../warning';
import { readerOf } from './formats';
import type { Grid, ReadingRow } from './grid';
import { meshRefusal, type GridDescription, type GridReader } from './reader';
import { findMaskFile, MOST_POINTS, refusal, type GridRequest, type GridSource } from './request';

/** A grid is kept if it takes no more than this share of the cache, which leaves room for a coarse run. */
const SHARE_OF_CACHE = 0.5;

/** Reads every sample at the first pass, and serves the later ones from memory. */
function remembering(source: GridSource): GridSource['read'] {
  const points = source.rows * source.columns;
  let kept: Float64Array | undefined;
  return async (visit, progress, first, end) => {
    const visiting = kept ? progress : partOf(progress, 0.5, 1);
    if (!kept) {
      const all = new Float64Array(points * source.samples);
      await source.read(
        (values, sample) => all.set(values, sample * points),
        partOf(progress, 0, 0.5),
        0,
        source.samples,
      );
      kept = all;
    }
    for (let sample = first; sample < end; sample++) {
      visit(kept.subarray(sample * points, (sample + 1) * points), sample);
      visiting((sample + 1 - first) / (end - first));
    }
  };
}

/** Masks, and series beside a map, do not count. */
async function onlyVariable(reader: GridReader, file: DataFile): Promise<string> {
  const description = await reader.describe(file);
  const mesh = meshRefusal(description);
  if (mesh) throw mesh;
  const { variables } = description;
  const fields = variables.filter(({ isMask }) => !isMask);
  const maps = fields.filter(({ sides }) => sides.length === 2);
  const choices = [maps, fields, variables].find(({ length }) => length > 0) ?? [];
  if (choices.length === 1) return choices[0].name;
  if (choices.length === 0) throw refusal('files', 'The file holds no field.', 'Give another.', file.name);
  const cause = `The file holds ${choices.length} variables, and "variable" does not say which to take.`;
  throw refusal('variable', cause, `Name ${quoteList(choices.map(({ name }) => name))}.`, file.name);
}

/** Every refusal is a DataError whose `field` lies inside the request. */
export async function openGrid(request: GridRequest, access: FileAccess): Promise<Grid> {
  const files = await access.find(request.files);
  const key = JSON.stringify(['grid', files, request, await findMaskFile(request, access)]);
  const cached = dataCache.get(key, access) as Grid | undefined;
  if (cached) return cached;
  const reader = await readerOf(files);
  const variable = request.variable ?? (await onlyVariable(reader, files[0]));
  const source = await reader.open(files, { ...request, variable }, access);
  const { held, read: stream, ...about } = source;
  const { rows, columns, samples } = about;
  const bytes = 8 * rows * columns * samples;
  const keep = held === undefined && bytes <= SHARE_OF_CACHE * dataCache.budget;
  const read = keep ? remembering(source) : stream;
  const grid: Grid = {
    ...about,
    each: (visit, progress, first = 0, end = samples) => read(visit, progress, first, Math.min(end, samples)),
  };
  dataCache.set(key, grid, 16 * rows * columns + (keep ? bytes : (held ?? 0)), access);
  return grid;
}

export async function describeGrid(file: DataFile): Promise<GridDescription> {
  return (await readerOf([file])).describe(file);
}

export interface GridReading {
  /** The table "What was read", of the file's largest map. */
  rows: ReadingRow[];
  /** The first rows and columns of its first sample. NaN is missing. */
  firstValues: number[][];
  warnings: Warning[];
}

const SHOWN = { rows: 5, columns: 6 };

/** How a file would be read with no experiment. Undefined if it holds no map. A model's mesh is refused. */
export async function readingOfGrid(file: DataFile, access: FileAccess): Promise<GridReading | undefined> {
  const reader = await readerOf([file]);
  const description = await reader.describe(file);
  const { variables, holdsObservations } = description;
  const maps = variables.filter(({ sides }) => sides.length === 2 && !sides.includes(0));
  if (holdsObservations) return undefined;
  const mesh = meshRefusal(description);
  if (mesh) throw mesh;
  if (maps.length === 0) return undefined;
  const [{ name, sides }] = maps;
  const huge = sides[0] * sides[1] > MOST_POINTS;
  const [rows, columns] = sides.map((side) => [0, Math.min(side, Math.sqrt(MOST_POINTS)) - 1]);
  const request = { files: [file.name], variable: name, ...(huge && { region: { rows, columns } }) };
  const source = await reader.open([file], request, access);
  const firstValues: number[][] = [];
  const visit = (values: Float64Array) => {
    for (let row = 0; row < Math.min(SHOWN.rows, source.rows); row++) {
      const start = row * source.columns;
      firstValues.push([...values.subarray(start, start + Math.min(SHOWN.columns, source.columns))]);
    }
  };
  await source.read(visit, noProgress, 0, 1);
  const others = variables.map((each) => each.name).filter((each) => each !== name);
  const listed: ReadingRow[] = others.length > 0 ? [['Other variables', quoteList(others, 'and')]] : [];
  return { rows: [...source.reading, ...listed], firstValues, warnings: source.warnings };
}
