import type * as z from 'zod';
import { InputError } from '../../../language/input-error';
import { choice, experimentSchema, list, quantity, section } from '../../../language/schema/fields';
import { observationsField } from './cells';
import { gridSection } from './grid';

const coarsen = section(
  {
    method: choice(
      {
        box: 'The mean of each block.',
        gaussian: 'A Gaussian filter, sampled at the centre of each block.',
        spectral: 'Truncation to as many waves as the coarse grid has points.',
      },
      { description: 'How the model sees the fine field.' },
    ).prefault('box'),
    factor: quantity({
      description: 'How many fine points make one coarse cell, each way.',
      label: 'Coarsening factor',
      symbol: 'factor',
      integer: true,
      min: 1,
      max: 1_000_000,
    }),
    width: quantity({
      description:
        "For gaussian: the filter's standard deviation in fine points; by default half the factor.",
      label: 'Filter width',
      unit: 'points',
      positive: true,
      max: 200,
    }).optional(),
  },
  'The coarse model.',
);

const footprint = section(
  {
    shape: choice(
      { uniform: 'An even weight over a square.', gaussian: 'exp(−4r²/width²), as in Liu & Rabier (11).' },
      { description: "The instrument's weighting function." },
    ).prefault('uniform'),
    width: quantity({
      description: 'In fine points.',
      label: 'Footprint width',
      symbol: 'L_o',
      unit: 'points',
      min: 0,
      max: 500,
    }),
  },
  'An instrument that sees the fine field through a footprint. Without it, each fine point is an observation.',
);

const regression = section(
  {
    radius: quantity({
      description: "The blocks within so many of a point's own predict it.",
      label: 'Regression radius',
      symbol: 'radius',
      unit: 'blocks',
      integer: true,
      min: 0,
      max: 8,
    }).prefault(1),
    ridge: quantity({
      description:
        "Shrinks the fit towards the plain block value, as a share of each predictor's variance. It helps with few samples.",
      label: 'Ridge',
      min: 0,
    }).prefault(0),
    point: list(quantity({ description: 'An index from 0.', integer: true, min: 0 }), {
      description: 'The row and column of the point whose kernel is shown; by default one near the middle.',
      min: 2,
      max: 2,
    }).optional(),
  },
  'Fits the corrected operator on the first half of the samples, and scores it on the second.',
);

export const schema = experimentSchema(
  'field',
  'How large is representation error on my grid, and how much can a better operator remove?',
  {
    data: gridSection('The fine field. Give either this or observations.').optional(),
    coarsen: coarsen.optional(),
    footprint: footprint.optional(),
    weights: choice(
      { equal: 'Every point weighs the same.', area: "A point weighs as its cell's area." },
      { description: 'For means over points.' },
    ).prefault('equal'),
    regression: regression.optional(),
    forecast: gridSection(
      'A coarse run of the same domain and times. With it, the smoother S between the two runs is estimated.',
    ).optional(),
    observations: observationsField.optional(),
  },
);

export type Experiment = z.output<typeof schema>;
export type GridExperiment = Experiment & Required<Pick<Experiment, 'data' | 'coarsen'>>;

export function asGridExperiment({ data, coarsen, ...rest }: Experiment): GridExperiment {
  if (!data)
    throw new InputError(
      'data',
      'The field "data" is missing.',
      'Add {"files": [...], "variable": "..."}, or give observations.',
    );
  if (!coarsen)
    throw new InputError('coarsen', 'The field "coarsen" is missing.', 'Add {"method": "box", "factor": 2}.');
  if (coarsen.width !== undefined && coarsen.method !== 'gaussian') {
    throw new InputError(
      'coarsen.width',
      'Only the Gaussian filter has a width.',
      'Remove it, or set method to "gaussian".',
    );
  }
  return { data, coarsen, ...rest };
}

export function check(experiment: Experiment): void {
  if (!experiment.observations) return void asGridExperiment(experiment);
  const stray = (['data', 'coarsen', 'footprint', 'regression', 'forecast'] as const).find(
    (key) => experiment[key],
  );
  if (stray)
    throw new InputError(
      stray,
      'This is for a grid, and the experiment has observations.',
      'Remove one or the other.',
    );
}
