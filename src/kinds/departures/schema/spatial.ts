import type * as z from 'zod';
import { InputError } from '../../../language/input-error';
import { choice, quantity, section } from '../../../language/schema/fields';
import { formatNumber } from '../../../numerics/wording';
import { binCount } from '../../../science/spatial/neighbours';

const MAX_BINS = 1000;

export const spatialField = section(
  {
    binWidth: quantity({
      description: 'The width of the bins of distance.',
      label: 'Bin width',
      symbol: 'Δr',
      unit: 'km',
      positive: true,
    }).prefault(25),
    maxDistance: quantity({
      description: 'Pairs this far apart or further are left out.',
      label: 'Greatest distance',
      unit: 'km',
      positive: true,
    }).prefault(500),
    sameLevel: quantity({
      description:
        "Only rows whose levels differ by at most this much are paired, in the file's unit. By default all are.",
      label: 'Same level',
      min: 0,
    }).optional(),
    shape: choice(
      {
        gaussian: 'exp(−r²/2L²)',
        soar: 'Second-order autoregressive: (1 + r/L) exp(−r/L)',
        exponential: 'exp(−r/L)',
      },
      {
        description: 'The correlation in the fit of one scale. The fit of three scales tries each.',
        label: 'Shape',
      },
    ).prefault('soar'),
  },
  'Splits O−B by distance, from pairs of rows of one group and one cycle, and tests what another σ_o would do.',
);

export type SpatialOptions = z.output<typeof spatialField>;

export function checkSpatial(options: SpatialOptions): void {
  if (binCount(options) <= MAX_BINS) return;
  throw new InputError(
    'spatial.binWidth',
    `This makes ${formatNumber(binCount(options))} bins, and the limit is ${MAX_BINS}.`,
    `Use a width of at least ${formatNumber(options.maxDistance / MAX_BINS, 6)} km, or a smaller maxDistance.`,
  );
}
