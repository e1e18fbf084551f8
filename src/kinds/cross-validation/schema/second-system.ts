import type * as z from 'zod';
import { observationDataField } from '../../../language/schema/data';
import { choice, quantity, section } from '../../../language/schema/fields';
import { filterField } from '../../../language/schema/filter';
import { removeMeanField } from '../../../language/schema/rows';

export const secondSystemField = section(
  {
    data: observationDataField("O−B of the same quantity, with a place, at the stations' times."),
    filter: filterField.optional(),
    removeMean: removeMeanField('group'),
    structure: choice(
      {
        single: 'One variance for all rows.',
        diagonal: 'A variance for each site.',
        full: 'A covariance for each pair of sites.',
      },
      { description: 'The form of its R.', label: 'Structure of R' },
    ).prefault('single'),
    sites: choice(
      {
        station: 'The role station, or the place where there is none.',
        channel: "A table's channel. Errors are correlated only between rows at one place.",
      },
      { description: 'What the rows and columns of R stand for.' },
    ).prefault('station'),
    sigma: quantity({
      description:
        'The standard deviation of error to start from; by default the root mean square of its O−B.',
      label: 'Starting error',
      symbol: 'σ_start',
      min: 1e-30,
      max: 1e30,
    }).optional(),
    iterations: quantity({
      description: 'The most iterations of (24). They stop once R has converged.',
      label: 'Most iterations',
      integer: true,
      min: 1,
      max: 10_000,
    }).prefault(500),
  },
  'A second observing system, such as a satellite, whose error covariance is estimated by iterating (24).',
);

export type SecondSystemSection = z.output<typeof secondSystemField>;
