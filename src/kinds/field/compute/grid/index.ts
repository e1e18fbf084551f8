/** Representation error from a fine grid: point by point, and then wave by wave. */
import { openGrid } from '../../../../data/grids/open';
import { partOf } from '../../../../numerics/progress';
import type { RunContext } from '../../../kind';
import type { GridExperiment } from '../../schema';
import { measureErrors } from './errors';
import { measureForecast } from './forecast';
import { lossOf, measureSpectrum } from './spectrum';

export async function measureGrid(experiment: GridExperiment, context: RunContext) {
  const { access, progress } = context;
  const { data, coarsen, forecast: section } = experiment;
  // A forecast reads the grid once more.
  const own = partOf(progress, 0, section ? 0.6 : 1);
  const errors = await measureErrors(experiment, { ...context, progress: partOf(own, 0, 0.97) });
  const spectrum = await measureSpectrum(errors.grid, partOf(own, 0.97, 1));
  const forecast =
    section &&
    (await context.reuse(['forecast', data, section], async () => {
      // Opened again so that its files count among those that the kept work depends on.
      const fine = await openGrid(data, access);
      return measureForecast(section, fine, { ...context, progress: partOf(progress, 0.6, 1) });
    }));
  const loss = spectrum && lossOf(spectrum, coarsen);
  return { source: 'grid' as const, unit: errors.grid.unit, ...errors, forecast, loss };
}

export type GridMeasurement = Awaited<ReturnType<typeof measureGrid>>;
