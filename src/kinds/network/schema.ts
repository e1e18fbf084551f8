import type * as z from 'zod';
import { InputError } from '../../language/input-error';
import { correlationField } from '../../language/schema/correlation';
import { observationDataField } from '../../language/schema/data';
import { either, experimentSchema, list, quantity, section } from '../../language/schema/fields';
import { filterField } from '../../language/schema/filter';
import type { Method } from '../../science/network/comparison';
import { diagonalOf, varianceOf } from '../../science/network/covariances';
import type { Errors } from '../../science/network/system';
import { checkRows } from '../shared/rows';

/** @param name Such as "Actual background". @param index The subscript of its symbols. */
function covarianceField(description: string, name: string, index: string) {
  const term = section(
    {
      sigma: quantity({
        description: "The term's standard deviation, in the unit of the data.",
        label: `${name} error`,
        symbol: `σ_${index}`,
        min: 0,
        max: 1e30,
      }),
      correlation: correlationField(
        "The term's correlation. Without one it is white.",
        `${name} length`,
        `L_${index}`,
      ).optional(),
    },
    'One term.',
  );
  return either([term, list(term, { description: 'A list of terms, which add.', max: 10 })], {
    description,
  });
}

const distance = (description: string, label: string) =>
  quantity({ description, label, symbol: 'd', unit: 'km', min: 0, max: 1e9 }).optional();

export const schema = experimentSchema(
  'network',
  'What would this R, inflation or thinning do to the analysis on my own network?',
  {
    data: observationDataField(
      'The places: the used rows of the cycle that has most. No departures are needed.',
    ),
    filter: filterField.optional(),
    actual: section(
      {
        background: covarianceField('The true B.', 'Actual background', 'b'),
        observations: covarianceField('The true R.', 'Actual observation', 'o'),
      },
      'The errors as they really are. Every result holds only if these do.',
    ),
    assumed: section(
      {
        background: covarianceField(
          'The B in the gain; by default the actual one.',
          'Assumed background',
          'b',
        ).optional(),
        observations: covarianceField(
          'The R in the gain; by default white, with the actual total variance.',
          'Assumed observation',
          'o',
        ).optional(),
      },
      'The errors as the analysis takes them to be.',
    ).optional(),
    inflation: quantity({
      description: 'Multiplies the assumed σ_o, and so the assumed R by its square.',
      label: 'Inflation',
      symbol: 'λ',
      min: 1e-3,
      max: 1e3,
    }).prefault(1),
    thin: distance(
      "In the file's order, a row is kept if no kept row is nearer than this. 0 keeps all.",
      'Thinning distance',
    ),
    superob: distance(
      'As thin, but every row then joins its nearest kept row, and they are averaged. An average is given a white error with the assumed total variance.',
      'Superob distance',
    ),
  },
);

export type Experiment = z.output<typeof schema>;

/** The covariances as lists of terms, with the defaults filled in. */
export function errorsOf(experiment: Experiment): { actual: Errors; assumed: Errors } {
  const { background, observations } = experiment.actual;
  const actual = { background: [background].flat(), observations: [observations].flat() };
  return {
    actual,
    assumed: {
      background: [experiment.assumed?.background ?? background].flat(),
      observations: [experiment.assumed?.observations ?? diagonalOf(actual.observations)].flat(),
    },
  };
}

export const spacingOf = ({ thin = 0, superob = 0 }: Experiment): { method: Method; distance: number } =>
  superob > 0 ? { method: 'superob', distance: superob } : { method: 'thin', distance: thin };

export function check(experiment: Experiment): void {
  checkRows(experiment);
  if (experiment.thin && experiment.superob)
    throw new InputError(
      'superob',
      'The rows are either thinned or averaged, not both.',
      'Remove "thin" or "superob". Every run compares the two in any case.',
    );
  if (varianceOf(errorsOf(experiment).actual.background) < 1e-60)
    throw new InputError(
      'actual.background',
      'The background has no error, so an analysis has nothing to improve.',
      'Give it a sigma above 0.',
    );
}
