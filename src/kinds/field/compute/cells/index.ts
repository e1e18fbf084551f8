/** Representation error from dense observations, in place of a grid. */
import { asInputError, InputError } from '../../../../language/input-error';
import { sum } from '../../../../numerics/vectors';
import { formatNumber } from '../../../../numerics/wording';
import { cellError, withFewest } from '../../../../science/grid/cell-error';
import type { RunContext } from '../../../kind';
import { checkRows } from '../../../shared/rows';
import type { CellsSection } from '../../schema/cells';
import { gatherCells, type Gathered } from './gather';

function countedCells(gathered: Gathered, { fewest, cellSize }: CellsSection) {
  if (gathered.cells.size === 0)
    throw new InputError('data', 'No usable observation is left.', 'Check the files, and widen any filter.');
  const cells = [...gathered.cells.values()]
    .map((cell) => ({ centre: cell.centre, ...withFewest(cell, fewest) }))
    .filter(({ samples }) => samples.length > 0);
  if (cells.length > 0) return cells;
  const cause = `No cell of ${formatNumber(cellSize)} km holds ${fewest} observations at one time.`;
  throw new InputError('cellSize', cause, 'Take larger cells, or gather nearby times with "window".');
}

export async function measureCells(section: CellsSection, context: RunContext) {
  try {
    checkRows(section);
    const gathered = await gatherCells(section, context);
    const cells = countedCells(gathered, section);
    const { rmsOfCells, ...error } = cellError(cells, section.cellSize, section.instrumentError);
    return {
      source: 'cells' as const,
      section,
      unit: gathered.unit,
      geographic: gathered.geographic ?? true,
      inventory: gathered.inventory,
      readingWarnings: gathered.warnings,
      ...error,
      cells: cells.map(({ centre, samples }, i) => ({
        centre,
        rms: rmsOfCells[i],
        rows: sum(samples.map(({ count }) => count)),
      })),
    };
  } catch (error) {
    const refusal = asInputError(error);
    throw refusal instanceof InputError ? refusal.at(['observations', ...refusal.path]) : refusal;
  }
}

export type CellMeasurement = Awaited<ReturnType<typeof measureCells>>;
