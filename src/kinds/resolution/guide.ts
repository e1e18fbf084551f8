import { formatCount, formatNumber } from '../../numerics/wording';
import type { Guide } from '../guide';
import { correlationGuide } from '../shared/correlation-guide';
import type { Experiment } from './schema';
import { layoutOf } from './schema/layout';

const km = (length: number) => `${formatNumber(length)} km`;

const FOOTPRINTS = {
  uniform: { text: 'w(r) = 1/L_o for |r| ≤ L_o/2', source: 'Liu & Rabier (10)' },
  gaussian: { text: 'w(r) = 2 exp(−4r²/L_o²) / (L_o √π)', source: 'Liu & Rabier (11)' },
};

export const guide: Guide<Experiment> = {
  'domain.radius': { hint: (experiment) => `${km(layoutOf(experiment).circumference)} around` },
  'truth.truncation': {
    hint: (experiment) =>
      `Δr = ${km(layoutOf(experiment).circumference / (2 * experiment.truth.truncation + 1))}`,
  },
  'truth.correlation': correlationGuide('Correlation of the signal', ({ truth }) => truth.correlation),
  'model.truncation': {
    figures: ['spectral-weights'],
    equation: {
      text: 'M = 2K_m + 1,  Δr = 2πa/M\nw(r) = sin(K_m r/a) / (πr)',
      source: 'Liu & Rabier (5)',
    },
    hint: (experiment) => `M = ${layoutOf(experiment).M}, Δr = ${km(layoutOf(experiment).mesh)}`,
  },
  'background.correlation': correlationGuide(
    'Correlation of background error',
    (e) => e.background.correlation,
  ),
  'observations.count': {
    figures: ['precision'],
    hint: (experiment) => `every ${km(layoutOf(experiment).circumference / layoutOf(experiment).total)}`,
  },
  'observations.thin': {
    hint(experiment) {
      const { kept, spacing } = layoutOf(experiment);
      return `keeps ${formatCount(kept, 'observation')}, every ${km(spacing)}`;
    },
  },
  'observations.correlation': correlationGuide(
    'Correlation of instrument error',
    (e) => e.observations.correlation,
  ),
  'observations.footprint': {
    figures: ['weights'],
    equationFor: ({ observations: { footprint } }) => footprint && FOOTPRINTS[footprint.shape],
  },
};
