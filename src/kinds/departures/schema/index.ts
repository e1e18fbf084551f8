import type * as z from 'zod';
import { labelField, observationDataField } from '../../../language/schema/data';
import { either, experimentSchema, list, quantity, section } from '../../../language/schema/fields';
import { filterField } from '../../../language/schema/filter';
import { duplicatesField, removeMeanField } from '../../../language/schema/rows';
import { checkRows } from '../../shared/rows';
import { checkGroupBy, groupByField } from './group-by';
import { checkMatrix, matrixField } from './matrix';
import { checkSpatial, spatialField } from './spatial';

const sigma = quantity({
  description: 'A standard deviation, in the unit of the observations.',
  label: 'Instrument error',
  symbol: 'σ_i',
  min: 0,
});

const only = (role: string) => labelField(`Applies only to groups of this ${role}.`).optional();

const instrumentError = either(
  [
    sigma,
    list(
      section({
        variable: only('variable'),
        type: only('type'),
        instrument: only('instrument'),
        channel: only('channel'),
        sigma,
      }),
      {
        description: 'A group takes the first entry that fits it.',
        max: 10_000,
      },
    ),
  ],
  {
    description:
      "The instrument's own standard deviation, or a list such as " +
      '[{"channel": 5, "sigma": 0.2}]. What is left of σ_o² is representation error.',
    label: 'Instrument error',
    symbol: 'σ_i',
  },
);

export const schema = experimentSchema('departures', 'Estimates R from your own O−B and O−A files.', {
  data: observationDataField('The files of departures.'),
  filter: filterField.optional(),
  groupBy: groupByField.optional(),
  removeMean: removeMeanField('group'),
  duplicates: duplicatesField,
  instrumentError: instrumentError.optional(),
  spatial: spatialField.optional(),
  matrix: matrixField.optional(),
});

export type Experiment = z.output<typeof schema>;

export function check({ data, filter, groupBy, spatial, matrix }: Experiment): void {
  checkRows({ data, filter });
  checkGroupBy(groupBy, Object.keys(data.extra ?? {}), matrix?.across);
  if (spatial) checkSpatial(spatial);
  if (matrix) checkMatrix(matrix);
}
