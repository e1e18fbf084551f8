import type { Figure } from '../../figures/figure';
import { formatNumber } from '../../numerics/wording';
import { correlationFunction } from '../../science/correlation';
import { isWhite, varianceOf, type Covariance } from '../../science/network/covariances';
import type { FieldGuide, Guide } from '../guide';
import { distanceFigure } from '../shared/correlation-guide';
import { errorsOf, type Experiment } from './schema';

const totalSigma = (terms: Covariance) => Math.sqrt(varianceOf(terms));

/** The sum of the terms. A white one shows as a drop just after zero. */
function covarianceFigure(title: string, terms: Covariance): Figure | undefined {
  if (isWhite(terms)) return undefined;
  const longest = Math.max(...terms.map(({ correlation }) => correlation?.length ?? 0));
  const at = (r: number) =>
    terms.reduce(
      (total, { sigma, correlation }) => total + sigma ** 2 * correlationFunction(correlation)(r),
      0,
    );
  return distanceFigure(title, longest, ['Covariance', 'Covariance'], at);
}

function covarianceGuide(
  side: 'actual' | 'assumed',
  name: 'background' | 'observations',
): FieldGuide<Experiment> {
  const termsOf = (experiment: Experiment) => errorsOf(experiment)[side][name];
  const [matrix, sigma] = name === 'background' ? ['B', 'σ_b'] : ['R', 'σ_o'];
  return {
    equation: { text: `${matrix}(r) = Σ σ² ρ(r), over the terms` },
    draw: (experiment) => covarianceFigure(`The ${side} ${matrix}`, termsOf(experiment)),
    hint(experiment) {
      const terms = termsOf(experiment);
      return terms.length > 1 ? `${sigma} = ${formatNumber(totalSigma(terms))} in all` : undefined;
    },
  };
}

export const guide: Guide<Experiment> = {
  'data.files': {
    figures: ['background-map'],
    equation: { text: 'A = (I − KH) B (I − KH)ᵀ + K R Kᵀ', source: 'Liu & Rabier (21)' },
  },
  'actual.background': covarianceGuide('actual', 'background'),
  'actual.observations': covarianceGuide('actual', 'observations'),
  'assumed.background': covarianceGuide('assumed', 'background'),
  'assumed.observations': covarianceGuide('assumed', 'observations'),
  inflation: {
    figures: ['inflation'],
    equation: { text: 'K = B Hᵀ (H B Hᵀ + λ² R)⁻¹, with the assumed B and R' },
    hint: (experiment) =>
      `σ_o = ${formatNumber(experiment.inflation * totalSigma(errorsOf(experiment).assumed.observations))}`,
  },
  thin: { figures: ['thin'] },
  superob: { figures: ['superob'] },
};
