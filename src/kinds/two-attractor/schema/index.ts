import type { z } from 'zod';
import { either, experimentSchema, formula, list, quantity, section } from '../../../language/schema/fields';

const MOST_COMPONENTS = 64;
const MOST_CYCLES = 200;

export const variables = (n: number) => Array.from({ length: n }, (_, i) => `x${i + 1}`);

const entry = quantity({ description: 'A number or a formula.' });
const vector = (description: string) => list(entry, { description, max: MOST_COMPONENTS });
const matrix = (description: string) => list(vector('One row.'), { description, max: MOST_COMPONENTS });
const component = (description: string) => quantity({ description, integer: true, min: 1 });

const formulas = list(
  formula({ description: 'A formula in x1, x2, ….', variables: variables(MOST_COMPONENTS) }),
  {
    description: 'Or M formulas in x1, x2, …, which may be nonlinear.',
    max: MOST_COMPONENTS,
  },
);

export const schema = experimentSchema('two-attractor', 'Where does representation error come from?', {
  truth: section(
    { mean: vector('The mean of the N true variables.'), covariance: matrix('Their N × N covariance P_t.') },
    'The true climatology, which is Gaussian.',
  ),
  map: either([matrix('The M × N matrix F.'), formulas], {
    description: 'From true to forecast states (2.3).',
  }),
  observations: section(
    {
      operator: matrix('The p × N operator H.'),
      errorCovariance: matrix("The instrument's p × p error covariance R_i."),
      values: list(vector('The p observations of one cycle.'), {
        description: 'One vector a cycle. Between cycles the model is the identity.',
        min: 0,
        max: MOST_CYCLES,
      }).prefault([]),
      forecastOperator: matrix(
        'The p × M operator H_f, from which the bias is measured. By default H F†, or for a nonlinear map the regression of H x_t on x_f.',
      ).optional(),
    },
    'Observations of the truth.',
  ),
  forecastState: vector(
    'The x_f that the likelihood and ρ(x_t | x_f) are given; by default the forecast mean.',
  ).optional(),
  trueState: vector('The x_t that ρ(x_f | x_t) is given; by default the true mean.').optional(),
  show: section(
    {
      truth: list(component('A true component.'), {
        description: 'One or two true components; by default the first two.',
        max: 2,
      }).optional(),
      forecast: component('A forecast component.').prefault(1),
      observation: component('An observation.').prefault(1),
    },
    'What the figures and findings show, counted from 1.',
  ).prefault({}),
  samples: quantity({
    description: 'How many states are drawn in each cycle, for a nonlinear map.',
    label: 'Samples',
    integer: true,
    min: 2000,
    max: 2_000_000,
  }).prefault(50_000),
});

export type Experiment = z.output<typeof schema>;
