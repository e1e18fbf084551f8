/** Estimates the smoother S from a coarse run beside the fine one. */
import type { Grid } from '../../../../data/grids/grid';
import { asInputError, InputError } from '../../../../language/input-error';
import { partOf, type Progress } from '../../../../numerics/progress';
import { formatNumber } from '../../../../numerics/wording';
import { estimateTransfer } from '../../../../science/grid/transfer';
import { crossSpectra, FEWEST_COARSE_POINTS } from '../../../../science/grid/transfer-sums';
import type { RunContext } from '../../../kind';
import { describeTransfer } from '../../figures/transfer';
import type { Part } from '../../figures/wave-axis';
import { gridField, openGrid } from '../../schema/grid';
import { choose, readLines, rowSpacing } from './lines';
import { located, matchColumns, matchRows, matchSamples, refusal } from './match';

export const forecastField = gridField(
  'A coarse run of the same domain and times. With it, the smoother S between the two runs is estimated.',
);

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

export async function compareRuns(fine: Grid, coarse: Grid, progress: Progress): Promise<Part> {
  const tooShort = refusal(
    `No row has ${FEWEST_COARSE_POINTS} coarse cells side by side with values in both runs.`,
    'Select a wider region, or one with fewer gaps.',
  );
  if (Math.min(fine.columns, coarse.columns) < FEWEST_COARSE_POINTS) throw tooShort;
  const alignment = matchColumns(fine, coarse);
  const { rows, fineLines, coarseLines } = await readPairs(fine, coarse, progress);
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
  const warnings = coarse.warnings.map((warning) => `Forecast: ${warning}`);
  if (fine.unit && coarse.unit && fine.unit !== coarse.unit) {
    warnings.push(
      `The data are in ${fine.unit} but the forecast is in ${coarse.unit}. Neither was converted.`,
    );
  }
  const cells = Math.abs(transfer.shift) / alignment.ratio;
  if (located(fine, coarse) && cells > 0.2) {
    warnings.push(
      `The forecast lies ${formatNumber(cells, 2)} of a cell from where its coordinates put it. The shift was removed; check for a staggered grid.`,
    );
  }
  const used = spectra.rows.map((row) => rows[row].fine);
  return { ...describeTransfer(transfer, spectra.N, fine, rowSpacing(fine, used)), warnings };
}

export async function forecastPart(
  section: Parameters<typeof openGrid>[0],
  fine: Grid,
  { access, progress }: RunContext,
): Promise<Part> {
  try {
    return await compareRuns(fine, await openGrid(section, access), progress);
  } catch (error) {
    throw error instanceof InputError ? error : asInputError(error, 'forecast');
  }
}
