import type { z } from 'zod';
import { correlationField } from '../../../language/schema/correlation';
import { choice, experimentSchema, list, quantity, section } from '../../../language/schema/fields';

export const RESOLUTION_LIMITS = {
  truncation: 100_000,
  count: 2 ** 20,
  irregular: 4000,
  denseEntries: 2 ** 24,
  denseTruncation: 1000,
};

const sigma = (description: string, label: string, symbol: string) =>
  quantity({ description, label, symbol, min: 0, max: 1e30 }).prefault(1);
const truncation = (description: string, label: string, symbol: string) =>
  quantity({ description, label, symbol, integer: true, min: 0, max: RESOLUTION_LIMITS.truncation });
const howMany = (description: string, label: string, symbol: string) =>
  quantity({ description, label, symbol, integer: true, min: 1, max: RESOLUTION_LIMITS.count });

const footprint = section(
  {
    shape: choice(
      { uniform: 'An even average over the width (10).', gaussian: 'Weights exp(−4r²/L_o²) (11).' },
      { description: 'The weighting function.', label: 'Footprint shape', symbol: 'shape' },
    ),
    width: quantity({
      description: 'The width L_o; 0 means a point.',
      label: 'Footprint width',
      symbol: 'L_o',
      unit: 'km',
      min: 0,
      max: 1e9,
    }),
  },
  'What each observation averages over. Without one it is a point.',
);

const observations = section(
  {
    count: howMany(
      'The number N of observations before thinning. By default there is one at each model point.',
      'Observations N',
      'N',
    ).optional(),
    network: choice(
      {
        uniform: 'Evenly spaced.',
        jittered: 'One at random in each of N equal intervals, drawn from the seed.',
      },
      { description: 'How the count is laid out.', label: 'Network', symbol: 'network' },
    ).prefault('uniform'),
    positions: list(
      quantity({ description: 'A distance along the circle.', unit: 'km', min: -1e9, max: 1e9 }),
      {
        description: 'The positions of the observations, in place of count.',
        label: 'Positions',
        max: 100_000,
      },
    ).optional(),
    thin: howMany('Keeps observations 0, m, 2m, …', 'Thinning m', 'm').prefault(1),
    sigma: sigma("The standard deviation of the instrument's error.", 'Instrument error σ_o', 'σ_o'),
    correlation: correlationField(
      "The correlation of the instrument's error. Without one, errors are independent.",
      'Instrument error length',
      'L_c',
    ).optional(),
    footprint: footprint.optional(),
  },
  'The network and its instrument.',
);

export const schema = experimentSchema(
  'resolution',
  "Which footprint, density and thinning suit my model's resolution? (Liu & Rabier 2002)",
  {
    domain: section(
      {
        radius: quantity({
          description: 'The radius a. The paper uses 1250 km.',
          label: 'Radius',
          symbol: 'a',
          unit: 'km',
          min: 1e-6,
          max: 1e9,
        }),
      },
      'The circle.',
    ),
    truth: section(
      {
        truncation: truncation('The highest wavenumber of the truth.', 'True truncation', 'K_t'),
        sigma: sigma(
          'The standard deviation of the signal; 0 means no representation error.',
          'Signal σ_t',
          'σ_t',
        ),
        correlation: correlationField(
          "The signal's correlation. Without one, its spectrum is flat.",
          'Signal length',
          'L_t',
        ).optional(),
      },
      'The true signal.',
    ),
    model: section(
      {
        truncation: truncation(
          'The highest wavenumber analysed, at most K_t. The grid has M = 2K_m + 1 points.',
          'Model truncation',
          'K_m',
        ),
      },
      "The model's resolution.",
    ),
    background: section(
      {
        sigma: sigma("The standard deviation of the background's error.", 'Background error σ_b', 'σ_b'),
        correlation: correlationField(
          'Its correlation. Without one, its spectrum is flat.',
          'Background length',
          'L_b',
        ).optional(),
      },
      "The background's error, which every scheme knows.",
    ).prefault({}),
    observations: observations.prefault({}),
  },
);

export type Experiment = z.output<typeof schema>;
