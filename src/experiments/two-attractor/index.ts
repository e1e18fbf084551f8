import { diagonal, fromRows, toRows, trace } from '../../numerics/matrix';
import { apply } from '../../numerics/products';
import { formatNumber } from '../../results/format';
import { relativeGap } from '../../science/two-attractor/linear';
import type { Detail, Kind } from '../kind';
import { figures } from './figures';
import { check, type Experiment, schema } from './schema';
import { runStudy, type Study } from './study';

function valuesOf(s: Study) {
  const modelled = apply(s.operator, s.state);
  return {
    likelihoodMean: s.likelihood.mean,
    likelihoodCovariance: toRows(s.likelihood.covariance),
    likelihoodBias: s.likelihood.mean.map((v, i) => v - modelled[i]),
    representationCovariance: toRows(s.representation),
    representationVariance: trace(s.representation) / s.representation.rows,
    truePosteriorMean: s.truths.slice(1).map((g) => g.mean),
    forecastPosteriorMean: s.forecasts.slice(1).map((g) => g.mean),
    forecastPosteriorVariance: s.forecasts
      .slice(1)
      .map((g) => diagonal(g.covariance).map((v) => Math.max(v, 0))),
    ...s.extra,
  };
}

function warningsOf(s: Study): string[] {
  const warnings = [];
  if (!s.conversion.possible)
    warnings.push(
      'forecastState is off the forecast attractor, or too rare to sample; the nearest states are used.',
    );
  if (s.truths.some((g) => g.possible === false))
    warnings.push(
      'Some exact observations contradict the prior or each other; the impossible part is ignored.',
    );
  const answer = (t: Study) =>
    fromRows([t.conversion, ...t.truths].flatMap((g) => [g.mean, diagonal(g.covariance)]));
  if (s.f && relativeGap(answer(s), answer(runStudy(s.e, 1e-11))) > 1e-6)
    warnings.push('The system is numerically singular, and the answer depends on the cut-off.');
  return warnings;
}

function detailOf(s: Study): Detail {
  const [representation, total] = [s.representation.data[0], s.likelihood.covariance.data[0]];
  const accuracy =
    'bayesGap' in s.extra
      ? `Bayes' rule on the forecast attractor (2.8b) and the mapped true posterior (2.8a) differ by ${formatNumber(s.extra.bayesGap, 2)} of their size.`
      : `The map is nonlinear, so it is sampled: the last forecast mean has a standard error of ${formatNumber(s.sampling?.error ?? 0, 2)}.`;
  const { extra } = s;
  return {
    headline: [
      { label: 'Likelihood mean', value: s.likelihood.mean[0] },
      { label: 'Representation variance', value: representation },
      { label: 'Likelihood variance', value: total },
    ],
    findings: [
      {
        text: `Given the forecast state, observation 1 has variance ${formatNumber(total)}, of which ${formatNumber(representation)} is representation error.`,
      },
      { text: accuracy },
    ],
    figures: figures(s),
    tables: [
      {
        id: 'cycles',
        title: 'Forecast posteriors',
        columns: ['Cycle', 'Component', 'Mean', 'Variance'].map((label) => ({ label })),
        rows: s.forecasts.flatMap((g, j) =>
          [...diagonal(g.covariance)].map((v, i) => [j, i + 1, g.mean[i], v]),
        ),
      },
      {
        id: 'gains',
        title: 'Gains of the first cycle',
        columns: ['Component', 'Observation', 'Gain (2.23a)', 'Gain (2.23b)'].map((label) => ({ label })),
        rows: extra.gain.flatMap((r, i) =>
          r.map((v, j) => [i + 1, j + 1, v, 'forecastGain' in extra ? extra.forecastGain[i][j] : null]),
        ),
      },
    ],
  };
}

const twoAttractor: Kind<Experiment> = {
  schema,
  check,
  run(experiment, { detail }) {
    const study = runStudy(experiment);
    return {
      outcomes: [{ values: valuesOf(study), warnings: warningsOf(study) }],
      detail: detail && detailOf(study),
    };
  },
  curves: [
    {
      id: 'representation',
      title: 'Representation variance',
      y: { label: 'Variance' },
      values: { representationVariance: 'Mean over the observations' },
    },
  ],
  overlay: ['likelihood'],
};
export default twoAttractor;
