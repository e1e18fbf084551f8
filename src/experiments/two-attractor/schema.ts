import type { z } from 'zod';
import { fromFunction } from '../../numerics/matrix';
import { isSemidefinite } from '../../numerics/semidefinite';
import { either, experimentSchema, formula, list, quantity, section } from '../fields';
import { InputError } from '../input-error';

export const variables = (n: number) => Array.from({ length: n }, (_, i) => `x${i + 1}`);
const entry = quantity({ description: 'One entry.', label: 'Entry', min: -1e50, max: 1e50 });
const vector = (description: string) => list(entry, { description, max: 64 });
const matrix = (description: string) => list(vector('One row.'), { description, max: 200 });
const index = quantity({
  description: 'A component, counted from 1.',
  label: 'Component',
  integer: true,
  min: 1,
});

export const schema = experimentSchema(
  'two-attractor',
  'What does an observation of the truth say about a forecast state? (Hodyss & Nichols 2015, §2)',
  {
    truth: section(
      { mean: vector('The mean of the N true variables.'), covariance: matrix('Their covariance P_t.') },
      'The true climatology.',
    ),
    map: either(
      [
        matrix('The M × N matrix F.'),
        list(formula({ description: 'A formula in x1, x2, ….', variables: variables(64) }), {
          description: 'M formulas.',
          max: 64,
        }),
      ],
      { description: 'From true to forecast states: a matrix, or formulas in x1, x2, ….', label: 'Map' },
    ),
    observations: section(
      {
        operator: matrix('The p × N operator H.'),
        errorCovariance: matrix("The instrument's error covariance R_i."),
        values: list(vector('The observations of one cycle.'), {
          description: 'One vector a cycle.',
          min: 0,
          max: 200,
        }).prefault([]),
        forecastOperator: matrix('The p × M operator H_f; by default the regression H G_p.').optional(),
      },
      'Observations of the truth.',
    ),
    forecastState: vector(
      'The state x_f given which the likelihood is found; by default the forecast mean.',
    ).optional(),
    components: list(index, {
      description: 'The one or two true components to draw; by default the first.',
      max: 2,
    }).optional(),
    samples: quantity({
      description: 'Draws a cycle for a nonlinear map.',
      label: 'Samples',
      integer: true,
      min: 1000,
      max: 500000,
    }).prefault(40000),
  },
);
export type Experiment = z.output<typeof schema>;

function length(path: string, list: unknown[] | undefined, n: number) {
  if (list && list.length !== n)
    throw new InputError(path, `This has ${list.length} entries, but needs ${n}.`, `Give ${n}.`);
}
function shape(path: string, a: number[][], rows: number, cols: number) {
  if (a.length !== rows || a.some((r) => r.length !== cols))
    throw new InputError(path, `This must be ${rows} × ${cols}.`, `Give ${rows} rows of ${cols} numbers.`);
}
function covariance(path: string, a: number[][], n: number) {
  shape(path, a, n, n);
  const sizes = a.map((r, i) => Math.sqrt(Math.abs(r[i])) || 1);
  const c = (i: number, j: number) => a[i][j] / sizes[i] / sizes[j];
  if (a.some((r, i) => r.some((_, j) => Math.abs(c(i, j) - c(j, i)) > 1e-9)))
    throw new InputError(path, 'The covariance is not symmetric.', 'Make each row equal its column.');
  if (!isSemidefinite(fromFunction(n, n, c)))
    throw new InputError(
      path,
      'The covariance is not positive semidefinite.',
      'Raise the variances or lower the covariances.',
    );
}

export function check({ truth, map, observations: o, forecastState, components }: Experiment): void {
  const [n, m, p] = [truth.mean.length, map.length, o.operator.length];
  covariance('truth.covariance', truth.covariance, n);
  const rows = map.filter((r) => typeof r !== 'string');
  if (rows.length > 0) shape('map', rows, m, n);
  shape('observations.operator', o.operator, p, n);
  covariance('observations.errorCovariance', o.errorCovariance, p);
  shape('observations.values', o.values, o.values.length, p);
  if (o.forecastOperator) shape('observations.forecastOperator', o.forecastOperator, p, m);
  length('forecastState', forecastState, m);
  if (components?.some((c) => c > n))
    throw new InputError('components', `The truth has ${n} components.`, `Choose from 1 to ${n}.`);
  const beyond = map
    .flatMap((r) => (typeof r === 'string' ? (r.match(/\bx\d+/g) ?? []) : []))
    .find((x) => Number(x.slice(1)) > n);
  if (beyond) throw new InputError('map', `The truth has no ${beyond}.`, `Use x1 to x${n}.`);
}
