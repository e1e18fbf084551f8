/** A working experiment for a gridded file, and the names in such a file. */
import { DataError, type DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { fieldVariables, sampleDimensions } from '../../data/grids/dimensions';
import { formatOf } from '../../data/grids/open';
import { MOST_POINTS } from '../../data/grids/request';
import { sizeOf, withNetcdf, type Dataset } from '../../data/netcdf';
import { gsi } from '../../data/observations/netcdf/gsi';
import { ioda } from '../../data/observations/netcdf/ioda';
import { nemo } from '../../data/observations/netcdf/nemo';
import { describeObservations } from '../../data/observations/read';
import type { Path } from '../../language/input-error';
import type { Json } from '../../results/result';
import type { Draft } from '../kind';

const FACTORS = [2, 3, 4, 6, 8];
/** Blocks along the shorter side, and samples for a regression. */
const FEWEST = { blocks: 3, samples: 40 };
/** A draft should open soon: past this many values it has no sweep. */
const MOST_SWEPT = 5e7;

function middle(length: number): number[] {
  const side = Math.min(length, Math.sqrt(MOST_POINTS));
  const first = (length - side) >> 1;
  return [first, first + side - 1];
}

function draftFor(dataset: Dataset): Draft | undefined {
  if ([gsi, ioda, nemo].some((format) => format.recognises(dataset))) return undefined;
  for (const variable of fieldVariables(dataset).filter(
    ({ shape }) => shape.length > 1 && sizeOf(shape) > 0,
  )) {
    const dimensions = sampleDimensions(dataset, variable);
    const sides = variable.shape.slice(dimensions.length);
    const factors = FACTORS.filter((factor) => FEWEST.blocks * factor <= Math.min(...sides));
    if (factors.length === 0) continue;
    const levels = dimensions.filter(({ isTime, length }) => !isTime && length > 1);
    const samples = sizeOf(dimensions.filter(({ isTime }) => isTime).map(({ length }) => length));
    const data: Record<string, Json> = { files: [dataset.file.name], variable: variable.name };
    if (levels.length > 0) data.select = Object.fromEntries(levels.map(({ name }) => [name, { index: 0 }]));
    if (sides.length === 2 && sizeOf(sides) > MOST_POINTS)
      data.region = { rows: middle(sides[0]), columns: middle(sides[1]) };
    const swept = factors.length > 1 && samples * sizeOf(sides) <= MOST_SWEPT;
    return {
      summary: `What a coarser grid would miss of ${variable.name}.`,
      experiment: {
        data,
        coarsen: { method: 'box', factor: Math.min(4, Math.max(...factors)) },
        ...(samples >= FEWEST.samples && { regression: { radius: 1 } }),
        ...(swept && { sweep: { 'coarsen.factor': factors } }),
      },
    };
  }
  return undefined;
}

export async function draft(file: DataFile): Promise<Draft | undefined> {
  return (await formatOf(file)) === 'NetCDF' ? withNetcdf(file, draftFor) : undefined;
}

const member = (value: Json | undefined, key: string | number): Json | undefined =>
  typeof value === 'object' && value !== null ? (value as Record<string, Json>)[key] : undefined;

async function namesIn(file: DataFile, key: string, variable: Json | undefined): Promise<string[]> {
  if ((await formatOf(file)) === 'table')
    return key === 'variable' ? (await describeObservations(file)).columns : [];
  return withNetcdf(file, (dataset) => {
    if (key === 'variable') return fieldVariables(dataset).map(({ name }) => name);
    const found = typeof variable === 'string' ? dataset.variable(variable) : undefined;
    return found ? sampleDimensions(dataset, found).map(({ name }) => name) : [];
  });
}

/** Variables at `variable`, and sample dimensions at `select`, in any section that has `files`. */
export async function complete(path: Path, written: Json, access: FileAccess): Promise<string[]> {
  const at = path.findIndex((key) => key === 'variable' || key === 'select');
  if (at < 0 || path.length > at + 2) return [];
  const section = path.slice(0, at).reduce<Json | undefined>(member, written);
  const pattern = member(member(section, 'files'), 0);
  if (typeof pattern !== 'string') return [];
  try {
    const [file] = await access.find([pattern]);
    return await namesIn(file, String(path[at]), member(section, 'variable'));
  } catch (error) {
    if (error instanceof DataError) return [];
    throw error;
  }
}
