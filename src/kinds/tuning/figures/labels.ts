/** Axes and names that the figures, the tables and the sweeps share. */
import { COLOURS } from '../../../figures/colours';
import { RIVAL } from '../../shared/drawing';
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
export const ESTIMATOR_COLOURS = {
  actual: COLOURS.truth,
  perceived: COLOURS.analysis,
  desroziers: RIVAL[1],
  hollingsworthLonnberg: COLOURS.instrument,
  menard: RIVAL[0],
} as const;
export const ESTIMATORS = Object.keys(ESTIMATOR_LABELS) as (keyof typeof ESTIMATOR_LABELS)[];

/** In the order of FORMS. */
export const FORM_LABELS = [
  'Exact',
  'First order, background',
  'First order, analysis',
  'Second order',
  'Trapezoid',
];

export const cycleByGain = ({ assumed, right }: NonNullable<Tuning['cycle']>) =>
  [
    ['Assumed gain', assumed],
    ['Right gain', right],
  ] as const;
