/** A working experiment for a gridded file, and the names in such a file. */
import { DataError, type DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { describeGrid } from '../../data/grids/open';
import { MOST_POINTS } from '../../data/grids/request';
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

const sizeOf = (lengths: number[]) => lengths.reduce((product, length) => product * length, 1);

export async function draft(file: DataFile): Promise<Draft | undefined> {
  const { variables, holdsObservations } = await describeGrid(file);
  if (holdsObservations) return undefined;
  for (const { name: variable, dimensions, sides } of variables) {
    const shape = [...dimensions.map(({ length }) => length), ...sides];
    if (shape.length < 2 || shape.includes(0)) continue;
    const factors = FACTORS.filter((factor) => FEWEST.blocks * factor <= Math.min(...sides));
    if (factors.length === 0) continue;
    const levels = dimensions.filter(({ isTime, length }) => !isTime && length > 1);
    const samples = sizeOf(dimensions.filter(({ isTime }) => isTime).map(({ length }) => length));
    const data: Record<string, Json> = { files: [file.name], variable };
    if (levels.length > 0) data.select = Object.fromEntries(levels.map(({ name }) => [name, { index: 0 }]));
    if (sides.length === 2 && sizeOf(sides) > MOST_POINTS)
      data.region = { rows: middle(sides[0]), columns: middle(sides[1]) };
    const swept = factors.length > 1 && samples * sizeOf(sides) <= MOST_SWEPT;
    return {
      summary: `What a coarser grid would miss of ${variable}.`,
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

const member = (value: Json | undefined, key: string | number): Json | undefined =>
  typeof value === 'object' && value !== null ? (value as Record<string, Json>)[key] : undefined;

async function namesIn(file: DataFile, key: string, variable: Json | undefined): Promise<string[]> {
  const { variables } = await describeGrid(file);
  const named = key === 'variable' ? variables : variables.find(({ name }) => name === variable)?.dimensions;
  return named?.map(({ name }) => name) ?? [];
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
