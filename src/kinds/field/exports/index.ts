import { openGrid } from '../../../data/grids/open';
import { InputError } from '../../../language/input-error';
import { formatNumber } from '../../../numerics/wording';
import type { Offer } from '../../../results/result';
import type { RunContext } from '../../kind';
import type { Measurement } from '../compute';
import { measureForecast } from '../compute/grid/forecast';
import { measureSpectrum } from '../compute/grid/spectrum';
import { asGridExperiment, type Experiment, type GridExperiment } from '../schema';
import { exportLayers, layerOffers } from './layers';
import { smootherExperiment } from './smoother';

const SMOOTHER = {
  id: 'smoother',
  title: 'A smoother experiment with the measured spectrum',
  suffix: '.smoother.reperr.json',
};

export function offersOf(measured: Measurement): Offer[] | undefined {
  if (measured.source === 'cells') return undefined;
  return [...layerOffers(measured), ...(measured.loss ? [SMOOTHER] : [])];
}

async function exportSmoother(
  { data, coarsen: { factor }, forecast }: GridExperiment,
  context: RunContext,
): Promise<string> {
  const grid = await openGrid(data, context.access);
  const spectrum = await measureSpectrum(grid, context.progress);
  if (!spectrum) {
    throw new InputError(
      'data',
      `No spectrum can be measured on rows of ${formatNumber(grid.columns)} points with these gaps.`,
      'Take a larger region.',
    );
  }
  const beta = forecast && (await measureForecast(forecast, grid, context)).smoother.beta;
  return smootherExperiment(spectrum, grid, { factor, beta });
}

export async function exportFile(
  id: string,
  experiment: Experiment,
  context: RunContext,
): Promise<string | Uint8Array> {
  const whole = asGridExperiment(experiment);
  return id === SMOOTHER.id ? exportSmoother(whole, context) : exportLayers(id, whole, context);
}
