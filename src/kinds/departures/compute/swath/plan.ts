/** The pieces in which each file is summed. Only a large swath has more than one. */
import type { DataFile } from '../../../../data/data-file';
import { SWATH_SIZES } from '../../../../data/limits';
import type { ReadContext } from '../../../../data/observations/reader';
import type { Swath } from '../../../../data/observations/swath';
import type { Conventions } from '../../../../observations/conventions';
import { readOptionsOf } from '../../../../observations/data-section';
import { conventionsToRepeatWith, keyHashes } from '../../../../observations/inventory';
import {
  alongChannels,
  keptWindow,
  piecesOf,
  swathShapeOf,
  valuesIn,
  withSwath,
  type Window,
} from '../../../../observations/pieces';
import type { Pass } from '../../../../observations/source';
import {
  groupLocations,
  groupOfChannel,
  isSeparable,
  keepsAChannel,
} from '../../../../observations/swath-rows';
import { traitsOf, type FileTraits } from '../../../../observations/traits';
import type { Experiment } from '../../schema';

/** What all the pieces of a file must know, if its values are summed as blocks. */
export interface BlockPlan {
  /** Each channel is a group of its own. */
  apart: boolean;
  /** How many groups the file has. */
  groups: number;
  traits: FileTraits;
  /** A hash of each group's key. */
  keys: Int32Array;
}

export interface FilePlan {
  /** Its place among the experiment's files. */
  file: number;
  /** Undefined is the whole file. */
  pieces: (Window | undefined)[];
  /** Without it, each piece becomes rows. */
  block?: BlockPlan;
}

const MOST_LANES = 20_000;
/** Each takes a few arrays of the kernels, which one call must list. */
const MOST_LOCATION_GROUPS = 2000;
/** Each takes up to 10 MB, for its sample of stations. */
const MOST_POOLED = 16;

function blockPlanOf(swath: Swath, name: string, window: Window, { matrix }: Experiment, { source }: Pass) {
  const apart = source.groupBy?.includes('channel') ?? false;
  if (!isSeparable(source, swath.shared())) return undefined;
  if (matrix && (apart || matrix.across !== 'channel')) return undefined;
  // Few files have the truth or the spread of an ensemble, and lanes have no room for them.
  const { numbers } = swath.read({ ...window, count: 1 }).values;
  if (numbers.truth ?? numbers.sigmaB) return undefined;
  const located = groupLocations(swath.shared(), source).groups;
  const columns = apart ? window.columns : window.columns.slice(0, 1);
  const groups = located.length * columns.length;
  if (groups > MOST_LANES || located.length > (apart ? MOST_LOCATION_GROUPS : MOST_POOLED)) return undefined;
  const keys = located.flatMap((group) =>
    columns.map((column) => groupOfChannel(group, swath.channels[column], source).key),
  );
  return { apart, groups, keys: keyHashes(keys), traits: traitsOf(name, swath.shared(), false) };
}

async function planFile(
  file: DataFile,
  experiment: Experiment,
  pass: Pass,
  { access }: ReadContext,
): Promise<Omit<FilePlan, 'file'>> {
  const { source, conventions, stations } = pass;
  const options = readOptionsOf(source.data);
  const shape = await swathShapeOf(file, options, access);
  const window = shape && keptWindow(shape, source.filter);
  if (!window || valuesIn(window) <= SWATH_SIZES.slab || !keepsAChannel(shape.channels, source.filter))
    return { pieces: [undefined] };
  const { spatial, matrix } = experiment;
  const apart = !matrix && (source.groupBy?.includes('channel') ?? false);
  // Pairs need all the locations of a group at once.
  if (spatial)
    return {
      pieces:
        apart && valuesIn(window) > SWATH_SIZES.paired
          ? alongChannels(window, SWATH_SIZES.rows)
          : [undefined],
    };
  const block =
    !stations && !conventions?.converts
      ? await withSwath(file, options, access, (swath) =>
          blockPlanOf(swath, file.name, window, experiment, pass),
        )
      : undefined;
  if (!block) return { pieces: piecesOf(window, shape, { values: SWATH_SIZES.rows, locations: 1 }, apart) };
  const least = { values: SWATH_SIZES.piece, locations: apart ? SWATH_SIZES.lane : 1 };
  return { pieces: piecesOf(window, shape, least, apart), block };
}

/** @param files Their places among the experiment's. */
export async function planFiles(
  files: number[],
  experiment: Experiment,
  pass: Pass,
  context: ReadContext,
): Promise<FilePlan[]> {
  const all = await context.access.find(experiment.data.files);
  const plans = [];
  for (const [k, file] of files.entries()) {
    context.progress(k / files.length);
    plans.push({ file, ...(await planFile(all[file], experiment, pass, context)) });
  }
  return plans;
}

/** Swaths show by their locations whether they share cycles, which spares reading them twice. */
export function foreseeConventions(plans: FilePlan[]): Conventions | undefined {
  const blocks = plans.flatMap(({ block }) => block ?? []);
  if (blocks.length < plans.length) return undefined;
  const conventions = conventionsToRepeatWith({
    traits: blocks.map(({ traits }) => traits),
    groups: blocks.map(({ keys }) => keys),
  });
  return conventions?.converts ? undefined : conventions;
}
