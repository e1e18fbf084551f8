/** Opens gridded files of any format, or finds them in the cache. */
import { noProgress, partOf, type Progress } from '../../numerics/progress';
import { indices } from '../../numerics/vectors';
import { dataCache } from '../cache';
import type { DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import { quoteList } from '../suggest';
import type { Warning } from '../warning';
import { readerOf } from './formats';
import type { Grid, ReadingRow } from './grid';
import { eachOf } from './handover';
import { meshRefusal, type GridDescription, type GridReader } from './reader';
import { findMaskFile, LARGE_SAMPLE, refusal, type GridRequest, type GridSource } from './request';
import { takeRows } from './slabs';

/** A grid is kept if it takes no more than this share of the cache, which leaves room for a coarse run. */
const SHARE_OF_CACHE = 0.5;

/** Reads every sample at the first pass, and serves the later ones from memory. */
function remembering(source: GridSource): GridSource['read'] {
  const { columns, samples } = source;
  const points = source.rows * columns;
  let kept: Float64Array | undefined;
  return async (visit, progress, { first, end, rows }) => {
    const visiting = kept ? progress : partOf(progress, 0.5, 1);
    if (!kept) {
      const all = new Float64Array(points * samples);
      const whole = { first: 0, end: samples, rows: indices(source.rows) };
      await source.read(
        (values, sample) => all.set(values, sample * points),
        partOf(progress, 0, 0.5),
        whole,
      );
      kept = all;
    }
    for (let sample = first; sample < end; sample++) {
      visit(takeRows(kept.subarray(sample * points, (sample + 1) * points), columns, rows), sample);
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
export async function openGrid(
  request: GridRequest,
  access: FileAccess,
  progress: Progress = noProgress,
): Promise<Grid> {
  const files = await access.find(request.files);
  const key = JSON.stringify(['grid', files, request, await findMaskFile(request, access)]);
  const cached = dataCache.get(key, access) as Grid | undefined;
  if (cached) return cached;
  const reader = await readerOf(files);
  const variable = request.variable ?? (await onlyVariable(reader, files[0]));
  const source = await reader.open(files, { ...request, variable }, access, progress);
  const { held, read: stream, ...about } = source;
  const { rows, columns, samples } = about;
  const bytes = 8 * rows * columns * samples;
  const keep = !held && rows * columns <= LARGE_SAMPLE && bytes <= SHARE_OF_CACHE * dataCache.budget;
  const read = keep ? remembering(source) : stream;
  const grid: Grid = {
    ...about,
    ...(keep && { bytes: about.bytes + bytes, packedRows: 1, recipe: undefined }),
    each: eachOf(about, read),
  };
  dataCache.set(key, grid, grid.bytes, access);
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
  const [{ name }] = maps;
  const source = await reader.open([file], { files: [file.name], variable: name }, access, noProgress);
  const rows = indices(Math.min(SHOWN.rows, source.rows));
  const firstValues: number[][] = [];
  const visit = (values: Float64Array) => {
    for (const row of rows) {
      const start = row * source.columns;
      firstValues.push([...values.subarray(start, start + Math.min(SHOWN.columns, source.columns))]);
    }
  };
  await source.read(visit, noProgress, { first: 0, end: 1, rows });
  const others = variables.map((each) => each.name).filter((each) => each !== name);
  const listed: ReadingRow[] = others.length > 0 ? [['Other variables', quoteList(others, 'and')]] : [];
  return { rows: [...source.reading, ...listed], firstValues, warnings: source.warnings };
}
