/** A working experiment for a gridded file, and the names in such a file. */
import { DataError, type DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { describeGrid } from '../../data/grids/open';
import { meshRefusal, type GridVariable } from '../../data/grids/reader';
import { quoteList } from '../../data/suggest';
import type { Path } from '../../language/input-error';
import { shorten } from '../../numerics/wording';
import type { Json } from '../../results/result';
import type { Draft } from '../kind';

const FACTORS = [2, 3, 4, 6, 8];
/** Blocks along the shorter side, and samples for a regression. */
const FEWEST = { blocks: 3, samples: 40 };
/** A draft should open soon: past this many values it has no sweep. */
const MOST_SWEPT = 5e7;

const sizeOf = (lengths: number[]) => lengths.reduce((product, length) => product * length, 1);

/** A single row is coarsened along its length alone. */
const factorsFor = ({ sides }: GridVariable) =>
  FACTORS.filter(
    (factor) =>
      FEWEST.blocks * factor <= Math.min(...sides.slice(Number(sides[0] === 1 && sides.length > 1))),
  );

function suits(variable: GridVariable): boolean {
  const shape = [...variable.dimensions.map(({ length }) => length), ...variable.sides];
  return shape.length > 1 && !shape.includes(0) && factorsFor(variable).length > 0;
}

function variableComment({ doubtful }: GridVariable, others: string[]): string {
  const choice =
    others.length === 0
      ? "The file's only field."
      : `A guess: the first of the largest fields. There ${others.length > 1 ? 'are' : 'is'} also ${shorten(quoteList(others, 'and'), 160)}.`;
  return doubtful ? `${choice} No coordinates show that it is a map: check "What was read".` : choice;
}

/** The section `data`, and why each guess in it was made. */
function draftData(file: DataFile, chosen: GridVariable, others: string[]) {
  const { name: variable, dimensions } = chosen;
  const data: Record<string, Json> = { files: [file.name], variable };
  const comments: Record<string, string> = { 'data.variable': variableComment(chosen, others) };
  const levels = dimensions.filter(({ isTime, merged, length }) => !isTime && !merged && length > 1);
  if (levels.length > 0) data.select = Object.fromEntries(levels.map(({ name }) => [name, { index: 0 }]));
  for (const { name, length } of levels) {
    // ROMS counts its levels from the sea floor.
    const floor = /^s_(rho|w)$/.test(name) ? ' The last is at the surface.' : '';
    comments[`data.select.${name}`] =
      `A guess: the first of ${length} entries, so that they are not pooled.${floor}`;
  }
  return { data, comments };
}

export async function draft(file: DataFile): Promise<Draft | undefined> {
  const description = await describeGrid(file);
  const { variables, holdsObservations } = description;
  if (holdsObservations) return undefined;
  const mesh = meshRefusal(description);
  if (mesh) throw mesh;
  const chosen = variables.find(suits);
  const others = variables.filter((each) => each !== chosen && !each.isMask && suits(each));
  if (!chosen) return undefined;
  const { name, dimensions, sides } = chosen;
  const { data, comments } = draftData(
    file,
    chosen,
    others.map((each) => each.name),
  );
  const factors = factorsFor(chosen);
  const samples = sizeOf(dimensions.filter(({ isTime }) => isTime).map(({ length }) => length));
  const swept = factors.length > 1 && samples * sizeOf(sides) <= MOST_SWEPT;
  const merged = dimensions.filter((each) => each.merged && each.length > 1);
  return {
    summary: `What a coarser grid would miss of ${name}.`,
    experiment: {
      data,
      coarsen: { method: 'box', factor: Math.min(4, Math.max(...factors)) },
      ...(samples >= FEWEST.samples && { regression: { radius: 1 } }),
      ...(swept && { sweep: { 'coarsen.factor': factors } }),
    },
    comments: {
      ...comments,
      'coarsen.factor': "A guess: set it to your model's spacing over that of this grid.",
    },
    hints: merged.map(
      (each) => `All of "${each.name}" is kept: each time takes the entry that has its values.`,
    ),
  };
}

const member = (value: Json | undefined, key: string | number): Json | undefined =>
  typeof value === 'object' && value !== null ? (value as Record<string, Json>)[key] : undefined;

async function namesIn(file: DataFile, key: string, variable: Json | undefined): Promise<string[]> {
  const { variables } = await describeGrid(file);
  const chosen = variables.find(({ name }) => variable === undefined || name === variable);
  const named = key === 'select' ? chosen?.dimensions : variables;
  return named?.map(({ name }) => name) ?? [];
}

/** Variables at `variable` and `mask`, and sample dimensions at `select`, in any section that has `files`. */
export async function complete(path: Path, written: Json, access: FileAccess): Promise<string[]> {
  const at = path.findIndex(
    (key) => key === 'variable' || key === 'select' || (key === 'mask' && path.at(-1) === key),
  );
  if (at < 0 || path.length > at + 2) return [];
  const section = path.slice(0, at).reduce<Json | undefined>(member, written);
  const parent = path.slice(0, at - 1).reduce<Json | undefined>(member, written);
  const pattern = member(member(section, 'files') ?? member(parent, 'files'), 0);
  if (typeof pattern !== 'string') return [];
  try {
    const [file] = await access.find([pattern]);
    return await namesIn(file, String(path[at]), member(section, 'variable'));
  } catch (error) {
    if (error instanceof DataError) return [];
    throw error;
  }
}
