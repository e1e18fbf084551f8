import type { z } from 'zod';
import {
  choice,
  experimentSchema,
  formula,
  list,
  quantity,
  section,
  tag,
  variants,
} from '../../../language/schema/fields';

export const SMOOTHER_LIMITS = {
  truePoints: 2 ** 22,
  modelPoints: 2 ** 20,
  count: 2 ** 20,
  positions: 2000,
  table: 10_000,
  samples: 1_000_000,
  /** p·M for listed positions: the entries of the largest matrix. */
  denseEntries: 2 ** 23,
  /** p·N for listed positions, and p²·N. */
  denseWaves: 1e9,
  denseWork: 1e11,
  /** samples·(N + p); for listed positions, samples·N·p/10 if that is more. */
  simulationWork: 5e8,
};

const spectrum = variants(
  'shape',
  [
    section({
      shape: tag('gaussian', "The paper's spectrum, Γ ∝ exp(−α²k²)."),
      alpha: quantity({
        description: 'The slope α: large for a red spectrum, 0 for a white one. The paper uses 1/12.',
        label: 'Spectral slope α',
        symbol: 'α',
        min: 0,
      }),
    }),
    section({
      shape: tag('formula', 'Any spectrum, as a formula in the wavenumber k.'),
      formula: formula({
        description: 'Γ at k = 0, 1, …, N/2, up to a factor, such as "(1 + k^2)^(-5/6)".',
        label: 'Spectrum',
        symbol: 'Γ',
        variables: ['k'],
      }),
    }),
    section({
      shape: tag(
        'table',
        'A listed spectrum, such as a measured one: linear between its entries, 0 beyond them.',
      ),
      wavenumbers: list(quantity({ description: 'A wavenumber k.', min: 0, max: 1e9 }), {
        description: 'The wavenumbers of the table, in rising order.',
        label: 'Wavenumbers',
        max: SMOOTHER_LIMITS.table,
      }),
      variances: list(quantity({ description: 'The variance of one wave.', min: 0, max: 1e100 }), {
        description: 'Γ at each of those wavenumbers, up to a factor. The cosine and the sine each have it.',
        label: 'Variances',
        max: SMOOTHER_LIMITS.table,
      }),
    }),
  ],
  'The variance Γ of each wave (4.3). It is scaled so that the mean variance is sigma².',
);

const truth = section(
  {
    points: quantity({
      description: 'The number N of points on the true grid.',
      label: 'True points N',
      symbol: 'N',
      integer: true,
      min: 1,
      max: SMOOTHER_LIMITS.truePoints,
    }),
    sigma: quantity({
      description: 'The standard deviation of the true state.',
      label: 'True standard deviation',
      symbol: 'σ_t',
      min: 0,
    }).prefault(1),
    spectrum,
    mean: formula({
      description: 'The true mean, as a formula in the position x from 0 to 2π. Without one it is zero.',
      label: 'True mean',
      variables: ['x'],
    }).optional(),
  },
  'The true, high-resolution state on a circle.',
);

const transfer = variants(
  'shape',
  [
    section({
      shape: tag('box', 'An average over a box about each model point.'),
      width: quantity({
        description: "The box's width, in cells of the model's grid.",
        label: 'Box width in model cells',
        symbol: 'width',
        min: 0,
        max: 1e6,
      }).prefault(1),
    }),
    section({
      shape: tag('formula', 'Any transfer function, as a formula in the wavenumber k.'),
      formula: formula({
        description:
          'The factor on the amplitude at k = 0, 1, …, M/2. Where it is 0, the wave is unresolved.',
        label: 'Transfer function',
        symbol: 'transfer',
        variables: ['k'],
      }),
    }),
  ],
  'A further filter on the waves that the model keeps. It multiplies the Gaussian one that beta sets.',
);

const model = section(
  {
    points: quantity({
      description: "The number M of points on the model's grid, and of waves that it keeps. At most N.",
      label: 'Model points M',
      symbol: 'M',
      integer: true,
      min: 1,
      max: SMOOTHER_LIMITS.modelPoints,
    }),
    beta: quantity({
      description: 'Damps the variance of the kept waves by D = exp(−β²k²). The paper uses 0 and 1/6.',
      label: 'Smoothing β',
      symbol: 'β',
      min: 0,
    }).prefault(0),
    transfer: transfer.optional(),
  },
  'The forecast model: the truth after the smoother S (4.4).',
);

const observations = section(
  {
    count: quantity({
      description: 'The number p of evenly spaced observations. By default there is one at each model point.',
      label: 'Observations p',
      symbol: 'p',
      integer: true,
      min: 1,
      max: SMOOTHER_LIMITS.count,
    }).optional(),
    positions: list(
      quantity({ description: 'A position on the circle.', unit: 'rad', min: -1e4, max: 1e4 }),
      {
        description: 'The positions of the observations, in place of count.',
        label: 'Positions',
        max: SMOOTHER_LIMITS.positions,
      },
    ).optional(),
    sigma: quantity({
      description: "The standard deviation of the instrument's error: R_i = σ²I.",
      label: 'Instrument error σ_i',
      symbol: 'σ_i',
      min: 0,
    }).prefault(1),
    operator: choice(
      {
        interpolate: "Evaluates the model's Fourier series at each position.",
        corrected: 'H_f = H S† (4.13), which first undoes the smoothing.',
      },
      { description: "The forecast's observation operator H_f.", label: 'Operator' },
    ).prefault('interpolate'),
  },
  'Point observations of the truth.',
);

const simulation = section(
  {
    samples: quantity({
      description: 'The number of true states to draw and observe.',
      label: 'Samples',
      integer: true,
      min: 30,
      max: SMOOTHER_LIMITS.samples,
    }).prefault(2000),
  },
  'Simulates innovations, to show which covariance their statistics recover with each operator.',
);

export const schema = experimentSchema(
  'smoother',
  'What does truncating and smoothing do to my covariances, and which gain is right? (Hodyss & Nichols 2015, §3-4)',
  { truth, model, observations: observations.prefault({}), simulation: simulation.optional() },
);

export type Experiment = z.output<typeof schema>;

export const observationCount = ({ model, observations }: Experiment): number =>
  observations.positions?.length ?? observations.count ?? model.points;
