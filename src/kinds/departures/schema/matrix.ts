import type * as z from 'zod';
import { InputError } from '../../../language/input-error';
import { choice, quantity, section } from '../../../language/schema/fields';

const recondition = section(
  {
    method: choice(
      {
        ridge: 'Adds one amount to every variance.',
        'minimum-eigenvalue': 'Raises the small eigenvalues, and leaves the rest.',
      },
      { description: 'How the condition number is lowered.', label: 'Method' },
    ).prefault('ridge'),
    conditionNumber: quantity({
      description: 'The greatest ratio of the largest eigenvalue to the smallest; more than 1.',
      label: 'Condition number',
      symbol: 'κ',
      min: 1,
      max: 1e12,
    }).prefault(100),
  },
  'Makes the matrix positive definite and safe to invert.',
);

export const matrixField = section(
  {
    across: choice(
      {
        channel: 'Between the channels of an instrument.',
        level: 'Between the levels of a profile.',
        variable: 'Between variables.',
        type: 'Between types of observation.',
      },
      { description: 'The role that labels the rows and columns.', label: 'Across' },
    ).prefault('channel'),
    recondition: recondition.optional(),
    inflation: quantity({
      description: 'Multiplies the standard deviations after reconditioning, and so R by its square.',
      label: 'Inflation',
      positive: true,
      max: 1000,
    }).prefault(1),
  },
  'Covariances between the rows of one profile, such as the channels at one location.',
);

export type MatrixOptions = z.output<typeof matrixField>;

export function checkMatrix({ recondition }: MatrixOptions): void {
  if (recondition?.method !== 'ridge' || recondition.conditionNumber > 1) return;
  const cause = 'No ridge can bring the condition number down to 1.';
  throw new InputError('matrix.recondition.conditionNumber', cause, 'Use more than 1, such as 100.', '100');
}
