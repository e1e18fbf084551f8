/** Axes and names that the figures, the tables and the sweeps share. */
import type { Tuning } from '../compute';

export const VARIANCE = { label: 'Error variance', unit: 'state units²' };
export const SIGMA = { label: 'Standard deviation', unit: 'state units', min: 0 };
export const ESTIMATOR_LABELS = {
  actual: 'Actual',
  perceived: 'Perceived',
  desroziers: 'Desroziers',
  hollingsworthLonnberg: 'Hollingsworth-Lönnberg',
  menard: 'Ménard',
};
export const ESTIMATORS = Object.keys(ESTIMATOR_LABELS) as (keyof typeof ESTIMATOR_LABELS)[];

/** In the order of FORMS. */
export const FORM_LABELS = ['Exact', 'First order at ε_b', 'First order at ε_a', 'Second order', 'Trapezoid'];

export const cycleByGain = ({ assumed, right }: NonNullable<Tuning['cycle']>) =>
  [
    ['Assumed gain', assumed],
    ['Right gain', right],
  ] as const;
