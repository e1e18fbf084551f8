/** GSI's NetCDF diagnostics. */
import { formatCount } from '../../../numerics/wording';
import { DataError, type DataFile } from '../../data-file';
import type { FileAccess } from '../../file-access';
import { withNetcdf, type Dataset } from '../../netcdf';
import { alarm, caution, note, warningsAmong, type Warning } from '../../warning';
import { emptyObservations, type Observations, type ReadOptions } from '../observations';
import { ColumnReader } from './column-reader';
import type { NetcdfFormat } from './format';
import { contentsOf, type Contents } from './gsi-classes';
import {
  findPartner,
  isFirstLoop,
  isLaterLoop,
  loneAnalysis,
  loopOf,
  partnerBeside,
  partnerNames,
  withoutLaterLoops,
} from './gsi-loops';
import { addAnalysis, differInDate, splitOptions } from './gsi-partner';
import { analysisTimeOf, otherLevelOf, readPlaces } from './gsi-places';
import { countOf, DEPARTURE, departuresIn, readRows, realRows, selectRows } from './gsi-rows';
import { joinVariables } from './variable-rows';

const NAME = 'GSI diagnostics';
const MEMBER = /(^|[/_.])mem\d{3,4}($|[/_.])/;

/** GSI defines a variable when it writes its first row, so a file without rows has next to none. */
const isEmpty = (dataset: Dataset) =>
  dataset.attributes.date_time !== undefined && dataset.dimensions.get('nobs') === 0;

const recognises = (dataset: Dataset) => departuresIn(dataset).length > 0 || isEmpty(dataset);

/** Only the files of radiances state it. */
const statedLoop = ({ attributes }: Dataset) => Number(attributes.Outer_Loop_Iteration ?? NaN);

/** About a file whose departures are taken as O−B. */
function loopWarning(dataset: Dataset, named: string | undefined, hasOma: boolean): Warning | undefined {
  const { file } = dataset;
  const stated = statedLoop(dataset);
  const loop = stated >= 1 ? stated : Number(named);
  if (loop > 1) {
    const sign = stated >= 1 ? 'Outer_Loop_Iteration' : 'its name';
    const text =
      `The departures are from an analysis, and not from the background. By ${sign}, the file is of outer loop ${loop}. They were taken ` +
      'as O−B, so they are likely too small. Give the file of the first loop, named _ges or _01.';
    return alarm('later-outer-loop', text);
  }
  if (hasOma) return undefined;
  if (named) {
    const lacking = named === 'ges' ? `${partnerNames(file)[0]} is not` : 'no later outer loop is';
    return note('no-analysis-file', `There is no O−A. It needs a partner, and ${lacking} beside this file.`);
  }
  const text =
    'The departures were taken as O−B. For O−A, name this file with _ges and its partner with _anl.';
  return (stated === 1 ? note : caution)('unknown-outer-loop', text);
}

/** Layers have fixed pressures, as have MLS's levels. A limb sounder on heights has another in each row. */
const isLayered = ({ family, classes, count }: Contents, { numbers }: Observations) =>
  family === 'ozone' && (classes[0] !== 'ozlev' || 2 * new Set(numbers.level).size <= count);

/** @param named The loop that the file's name gives, if that can be believed. */
function readFirstLoop(
  dataset: Dataset,
  options: ReadOptions,
  named?: string,
  partner?: Dataset,
): Observations {
  const count = countOf(dataset);
  if (count === 0) return emptyObservations(NAME);
  const [own, partners] = partner ? splitOptions(options, partner) : [options];
  const reader = new ColumnReader(dataset, own);
  reader.limit(count * departuresIn(dataset).length);
  const contents = contentsOf(reader, count);
  const rows = realRows(reader, contents);
  const variables = readRows(reader, contents, readPlaces(reader, contents)).map((all) =>
    selectRows(all, rows),
  );
  if (partner && partners && rows.length > 0)
    addAnalysis(variables, { reader, contents, rows }, partner, partners);
  const warnings = warningsAmong(
    ...reader.warnings,
    loopWarning(dataset, named, Boolean(partner ?? variables[0].numbers.oma)),
    partner &&
      statedLoop(partner) === 1 &&
      alarm(
        'analysis-of-first-loop',
        `What was taken as O−A is O−B. By Outer_Loop_Iteration, ${partner.file.name} is of the first outer loop.`,
      ),
    rows.length < count &&
      note(
        'pseudo-observations',
        `Left out: ${formatCount(count - rows.length, 'pseudo-observation')}, with an Observation_Subtype of −1.`,
      ),
    MEMBER.test(dataset.file.name) &&
      caution(
        'ensemble-member',
        "By its name, a file is of one member of an ensemble. Its departures hold that member's " +
          'perturbation too. For the errors of the system, give the _ensmean file.',
      ),
  );
  const joined = joinVariables(NAME, variables, warnings);
  return {
    ...joined,
    analysisTime: analysisTimeOf(dataset),
    otherLevel: otherLevelOf(reader, contents, rows),
    layered: isLayered(contents, joined) || undefined,
  };
}

/** Numbers in names may count days rather than loops. Then the dates differ, and each file stands alone. */
const areLoops = (one: Dataset, other: Dataset) => loopOf(other.file) === 'anl' || !differInDate(one, other);

async function passedOver(file: DataFile, first: DataFile, access: FileAccess): Promise<Observations> {
  const isLast = (await findPartner(first, access))?.path === file.path;
  const text = 'A file was not used: O−B comes from the first outer loop, and O−A from the last.';
  const warnings = warningsAmong(!isLast && note('middle-outer-loop', text));
  return { ...emptyObservations(NAME), readWithPartner: true, warnings };
}

/** For files that are all of later loops, that of the first loop beside the first of them. */
export async function firstLoopBeside(files: DataFile[], access: FileAccess): Promise<DataFile | undefined> {
  const first = files.length > 0 && files.every(isLaterLoop) && (await partnerBeside(files[0], access));
  if (!first) return undefined;
  try {
    // Other programs name files `_ges` and `_anl` too, so the content decides.
    const paired = await withNetcdf(first, (one) =>
      withNetcdf(files[0], (other) => recognises(one) && areLoops(one, other)),
    );
    return paired ? first : undefined;
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

export const gsi: NetcdfFormat = {
  name: NAME,
  signature: DEPARTURE,
  recognises,
  partners: async (file, access) => [(await findPartner(file, access)) ?? []].flat(),
  leaders: withoutLaterLoops,
  async read(dataset, options, access) {
    const { file } = dataset;
    const partner = await findPartner(file, access);
    const loop = loopOf(file);
    if (!partner && loop === 'anl') throw loneAnalysis(file);
    if (partner && loop === 'anl') return passedOver(file, partner, access);
    if (!partner || (countOf(dataset) === 0 && isFirstLoop(file)))
      return readFirstLoop(dataset, options, loop);
    return withNetcdf(partner, (other) => {
      if (!areLoops(dataset, other)) return readFirstLoop(dataset, options);
      return isLaterLoop(file)
        ? passedOver(file, partner, access)
        : readFirstLoop(dataset, options, loop, other);
    });
  },
};
