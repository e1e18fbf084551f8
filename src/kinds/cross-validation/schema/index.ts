import type * as z from 'zod';
import { InputError, within } from '../../../language/input-error';
import { observationDataField } from '../../../language/schema/data';
import { choice, either, experimentSchema, quantity, section } from '../../../language/schema/fields';
import { filterField } from '../../../language/schema/filter';
import { removeMeanField } from '../../../language/schema/rows';
import { checkRows } from '../../shared/rows';
import { secondSystemField } from './second-system';
import { MOST_EXACT, NEIGHBOURS } from './sizes';

const correlation = section(
  {
    shape: choice(
      {
        soar: '(1 + r/L) exp(−r/L), as in the paper.',
        gaussian: 'exp(−r²/2L²).',
        exponential: 'exp(−r/L).',
        'damped-cosine': '(cos br + sin(br)/(Lb)) exp(−r/L).',
      },
      { description: 'The shape of the correlation.' },
    ).prefault('soar'),
    length: quantity({
      description: 'The length scale L; by default from a local Hollingsworth-Lönnberg fit.',
      label: 'Correlation length',
      symbol: 'L',
      unit: 'km',
      positive: true,
      max: 1e9,
    }).optional(),
    wavenumber: quantity({
      description: 'For damped-cosine: b.',
      label: 'Wavenumber',
      symbol: 'b',
      unit: '1/km',
      min: 0,
    }).optional(),
  },
  'The correlation of background error. Without a length, one is fitted.',
);

export const schema = experimentSchema(
  'cross-validation',
  'How good is my analysis really, and which error ratio is best?',
  {
    data: observationDataField('The stations: O−B with a time and a place.'),
    filter: filterField.optional(),
    removeMean: removeMeanField('station'),
    correlation: correlation.prefault({}),
    ratio: quantity({
      description: 'γ = σ_o²/σ_b², with σ_o² + σ_b² held at var(O−B). By default from the local fit.',
      label: 'Error ratio γ',
      symbol: 'γ',
      min: 1e-6,
      max: 1e6,
    }).optional(),
    folds: either(
      [
        choice(
          { 'leave-one-out': 'Each station is passive alone.', column: 'The role fold assigns the rows.' },
          { description: '' },
        ),
        quantity({
          description: 'A number of seeded folds of stations.',
          integer: true,
          min: 2,
          max: 100_000,
        }),
      ],
      { description: 'Which stations are passive together.', label: 'Folds' },
    ).prefault(3),
    minDistance: quantity({
      description:
        'Stations nearer than this to a passive one are withheld too, as they may share its representation error (§4.1).',
      label: 'Buffer distance',
      symbol: 'd',
      unit: 'km',
      min: 0,
    }).prefault(0),
    iterations: quantity({
      description:
        'If given, the best γ is found, and then so many times the most likely length and the best γ for it.',
      label: 'Iterations',
      integer: true,
      min: 0,
      max: 20,
    }).optional(),
    neighbours: quantity({
      description: `Makes the analyses local, with about this many stations in each. By default they are exact up to ${MOST_EXACT} stations at a time, and take ${NEIGHBOURS.usual} beyond.`,
      label: 'Stations of a local analysis',
      integer: true,
      min: NEIGHBOURS.fewest,
      max: NEIGHBOURS.most,
    }).optional(),
    secondSystem: secondSystemField.optional(),
  },
);

export type Experiment = z.output<typeof schema>;

export function check({ data, filter, secondSystem, correlation: { shape, wavenumber } }: Experiment): void {
  checkRows({ data, filter });
  if (secondSystem) within(['secondSystem'], () => checkRows(secondSystem));
  if ((shape === 'damped-cosine') === (wavenumber !== undefined)) return;
  const fix = wavenumber === undefined ? 'Add it, per km.' : 'Remove it.';
  throw new InputError(
    'correlation.wavenumber',
    'A damped cosine needs a wavenumber, and no other shape takes one.',
    fix,
  );
}
