import { formatNumber } from '../../numerics/wording';
import type { Guide } from '../guide';
import { correlationGuide } from '../shared/correlation-guide';
import type { Experiment } from './schema';

const ITERATION = {
  figures: ['convergence'],
  equation: { text: 'σ_o² ← E[(O−A)ᵀ(O−B)]/p\nσ_b² ← E[(A−B)ᵀ(O−B)]/p', source: 'Desroziers et al. §4' },
};

function correlations(source: 'background' | 'observations', name: string): Guide<Experiment> {
  const actual = (experiment: Experiment) => experiment.actual[source].correlation;
  const assumed = (experiment: Experiment) => experiment.assumed[source].correlation;
  return {
    [`actual.${source}.correlation`]: correlationGuide(
      `Actual correlation of ${name} error`,
      actual,
      assumed,
    ),
    [`assumed.${source}.correlation`]: correlationGuide(
      `Assumed correlation of ${name} error`,
      assumed,
      actual,
    ),
  };
}

export const guide: Guide<Experiment> = {
  'domain.points': {
    hint: ({ domain }) => `every ${formatNumber((2 * Math.PI * domain.radius) / domain.points)} km`,
  },
  ...correlations('background', 'background'),
  ...correlations('observations', 'observation'),
  'assumed.observations.sigma': { ...ITERATION, figures: ['map'] },
  iterations: ITERATION,
  subsets: {
    figures: ['subset-dfs', 'subset-errors'],
    equation: { text: 'DFS_i = Tr(Γ_i A Γ_iᵀ S_i⁻¹)', source: 'Desroziers et al. (8)' },
  },
  cycle: {
    figures: ['lagged'],
    equation: { text: 'E[ε_a dᵀ] = 0 for the right gain', source: 'Desroziers et al. (1)' },
  },
  impact: {
    figures: ['impact'],
    equation: { text: 'δJ = J(ε_a) − J(ε_b)', source: 'Desroziers et al. §5.3' },
  },
};
