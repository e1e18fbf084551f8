/** Estimates the smoother S from a coarse run beside the fine one. */
import type { Grid } from '../../../../data/grids/grid';
import { openGrid } from '../../../../data/grids/open';
import type { GridRequest } from '../../../../data/grids/request';
import { convert } from '../../../../data/grids/unit-change';
import { changesValues, conversion, type Conversion } from '../../../../data/units';
import { asInputError, InputError } from '../../../../language/input-error';
import { partOf, type Progress } from '../../../../numerics/progress';
import { rowSpacing } from '../../../../science/grid/geometry';
import { estimateTransfer } from '../../../../science/grid/transfer';
import { forWholeRow } from '../../../../science/grid/transfer-fit';
import { crossSpectra, FEWEST_COARSE_POINTS } from '../../../../science/grid/transfer-sums';
import type { RunContext } from '../../../kind';
import { choose, readLines } from './lines';
import { located, matchColumns, matchRows, matchSamples, refusal } from './match';

async function readPairs(fine: Grid, coarse: Grid, progress: Progress) {
  const { rows, samples } = choose(fine, matchRows(fine, coarse), matchSamples(fine, coarse));
  const read = (grid: Grid, side: 'fine' | 'coarse', part: Progress) => {
    const [ownRows, ownSamples] = [rows, samples].map((pairs) => pairs.map((pair) => pair[side]));
    return readLines(grid, ownRows, ownSamples, part);
  };
  const fineLines = await read(fine, 'fine', partOf(progress, 0, 0.7)).catch((error: unknown) => {
    throw asInputError(error);
  });
  return { rows, fineLines, coarseLines: await read(coarse, 'coarse', partOf(progress, 0.7, 1)) };
}

function unitChange({ unit: wanted }: Grid, { unit }: Grid): Conversion | undefined {
  if (!wanted || !unit) return undefined;
  const change = conversion(unit, wanted);
  if (change) return changesValues(change) ? change : undefined;
  throw refusal(
    `The forecast is in ${unit}, which cannot be converted to ${wanted}, the unit of the data.`,
    'Give the same quantity in both, or mend the "units" attribute.',
  );
}

export async function compareRuns(fine: Grid, coarse: Grid, progress: Progress) {
  const tooShort = refusal(
    `No row has ${FEWEST_COARSE_POINTS} coarse cells side by side with values in both runs.`,
    'Select a wider region, or one with fewer gaps.',
  );
  if (Math.min(fine.columns, coarse.columns) < FEWEST_COARSE_POINTS) throw tooShort;
  const change = unitChange(fine, coarse);
  const alignment = matchColumns(fine, coarse);
  const { rows, fineLines, coarseLines } = await readPairs(fine, coarse, progress);
  // The lines are anomalies, which take no offset.
  if (change) for (const { values } of coarseLines) convert(values, { ...change, offset: 0 });
  if (alignment.reversed) for (const line of coarseLines) line.values.reverse();
  const spectra = crossSpectra(fineLines, coarseLines, alignment);
  if (!spectra) throw tooShort;
  const transfer = estimateTransfer(spectra);
  if (!transfer) {
    throw refusal(
      'Too few samples vary in both runs to give a transfer function.',
      'Give more samples, of a variable that changes along the rows and between samples.',
    );
  }
  const used = spectra.rows.map((row) => rows[row].fine);
  const spacing = rowSpacing(fine, used);
  return {
    transfer,
    /** The fine points in a stretch, and the km between them. */
    stretch: { length: spectra.N, spacing },
    smoother: forWholeRow(transfer, spectra.N, fine.columns, spacing),
    unit: fine.unit,
    /** How many of its cells the coarse run lies from where its coordinates put it. */
    displacement: located(fine, coarse) ? Math.abs(transfer.shift) / alignment.ratio : 0,
    reading: coarse.reading,
    readingWarnings: coarse.warnings,
    /** The coarse run's own unit, if its values were converted. */
    convertedFrom: change && coarse.unit,
  };
}

export type ForecastComparison = Awaited<ReturnType<typeof compareRuns>>;

export async function measureForecast(
  section: GridRequest,
  fine: Grid,
  { access, progress }: RunContext,
): Promise<ForecastComparison> {
  try {
    return await compareRuns(
      fine,
      await openGrid(section, access, partOf(progress, 0, 0.1)),
      partOf(progress, 0.1, 1),
    );
  } catch (error) {
    throw error instanceof InputError ? error : asInputError(error, 'forecast');
  }
}
