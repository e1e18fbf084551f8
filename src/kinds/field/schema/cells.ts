import type * as z from 'zod';
import { observationDataField } from '../../../language/schema/data';
import { choice, quantity, section } from '../../../language/schema/fields';
import { filterField } from '../../../language/schema/filter';

export const observationsField = section(
  {
    data: observationDataField('The files of observations. A table needs no background.'),
    filter: filterField.optional(),
    cellSize: quantity({
      description: "The side of the model's cells.",
      label: 'Cell size',
      symbol: 'Δ',
      unit: 'km',
      min: 0.001,
      max: 10_000,
    }),
    window: quantity({
      description:
        'Reports in one window of this many hours count as simultaneous. By default their times must be equal.',
      label: 'Time window',
      unit: 'h',
      positive: true,
    }).optional(),
    fewest: quantity({
      description: 'A cell counts at a time when it holds at least this many observations.',
      label: 'Fewest observations',
      integer: true,
      min: 2,
      max: 1e6,
    }).prefault(2),
    instrumentError: quantity({
      description: "The instrument's own standard deviation, in the unit of the observations.",
      label: 'Instrument error',
      symbol: 'σ_i',
      min: 0,
    }).prefault(0),
    of: choice(
      { observation: 'The observed values.', omb: 'O−B, which leaves out what the background resolves.' },
      { description: 'What the spread is measured of.' },
    ).prefault('observation'),
  },
  'Dense observations, in place of a grid: their spread inside each model cell gives the error.',
);

export type CellsSection = z.output<typeof observationsField>;
