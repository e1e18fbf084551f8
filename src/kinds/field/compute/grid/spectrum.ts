/** The spectrum along a grid's rows, and what the coarsening loses of it. */
import type { Grid } from '../../../../data/grids/grid';
import type { Progress } from '../../../../numerics/progress';
import { indices } from '../../../../numerics/vectors';
import { filterWidth } from '../../../../science/grid/coarsening';
import { rowSpacing } from '../../../../science/grid/geometry';
import {
  lostPower,
  meanSpectrum,
  total,
  type Coarsening,
  type Spectrum,
} from '../../../../science/grid/spectrum';
import { choose, readLines } from './lines';

async function rowSpectrum(grid: Grid, progress: Progress): Promise<Spectrum | undefined> {
  if (grid.samples < 2) return undefined;
  const { rows, samples } = choose(grid, indices(grid.rows), indices(grid.samples));
  const found = meanSpectrum(await readLines(grid, rows, samples, progress), grid.placement.periodic);
  if (!found) return undefined;
  const { used, ...spectrum } = found;
  return {
    ...spectrum,
    spacing: rowSpacing(
      grid,
      used.map((row) => rows[row]),
    ),
  };
}

const measured = new WeakMap<Grid, Spectrum | undefined>();

export async function measureSpectrum(grid: Grid, progress: Progress): Promise<Spectrum | undefined> {
  if (!measured.has(grid)) measured.set(grid, await rowSpectrum(grid, progress));
  return measured.get(grid);
}

export function lossOf(spectrum: Spectrum, coarsening: Coarsening) {
  const lost = lostPower(spectrum, { ...coarsening, width: filterWidth(coarsening) });
  return { spectrum, lost, variance: total(spectrum.power), lostVariance: total(lost) };
}

export type SpectralLoss = ReturnType<typeof lossOf>;
