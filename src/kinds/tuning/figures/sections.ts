/** Figures and tables of the optional sections. */
import type { Figure, Series } from '../../../figures/figure';
import { sum } from '../../../numerics/vectors';
import type { View } from '../../../results/result';
import type { Tuning } from '../compute';
import { columns, VARIANCE } from './index';

type Part = Partial<Pick<View, 'figures' | 'tables'>>;

export const FORM_LABELS = ['Exact', 'First order at ε_b', 'First order at ε_a', 'Second order', 'Trapezoid'];
const BAND = 'Intervals are two standard errors.';
const band = (mean: number[], error: number[]) => ({
  low: mean.map((x, i) => x - 2 * error[i]),
  high: mean.map((x, i) => x + 2 * error[i]),
});

function subsetsPart({ subsets, experiment }: Tuning): Part {
  if (!subsets) return {};
  const { names, values: v } = subsets;
  const bars = {
    type: 'bars' as const,
    fields: ['subsets'],
    x: { label: 'Observation set' },
    categories: names,
  };
  const randomised =
    v.randomisedDfs && v.randomisedDfsError
      ? [
          {
            label: 'Randomised (3)',
            values: v.randomisedDfs,
            band: band(v.randomisedDfs, v.randomisedDfsError),
          },
        ]
      : [];
  const precision = v.precision && v.backgroundPrecision ? v.backgroundPrecision + sum(v.precision) : null;
  return {
    figures: [
      {
        ...bars,
        id: 'subset-dfs',
        title: 'Degrees of freedom for signal',
        caption: BAND,
        y: { label: 'DFS' },
        series: [{ label: 'Exact (8)', values: v.dfs }, ...randomised],
      },
      {
        ...bars,
        id: 'subset-coefficients',
        title: 'Desroziers-Ivanov coefficients',
        y: { label: 'Factor on the variance, s²', min: 0 },
        series: [{ label: 's²', values: names.map((_, i) => v.coefficient?.[i] ?? null) }],
        rules: [{ axis: 'y', value: 1, label: 'Consistent' }],
      },
    ],
    tables: [
      {
        id: 'subsets',
        title: 'J_min of each set (2)',
        columns: columns('Set', 'Observations', '2J_o', 'If consistent', 's²'),
        rows: names.map((name, i) => [
          name,
          v.count[i],
          v.twiceJo[i],
          v.expectedTwiceJo[i],
          v.coefficient?.[i] ?? null,
        ]),
      },
      {
        id: 'budgets',
        title: 'Budgets under the assumed statistics',
        caption:
          'Precisions sum to that of the analysis, and are blank where a covariance is singular. The variance of the analysis, in the first row, and those explained sum to that of the background.',
        columns: columns('Source', 'Precision (9)', 'Degrees of freedom (12)', 'Variance (14)'),
        rows: [
          ['Background', v.backgroundPrecision ?? null, v.backgroundDfs, v.perceivedVariance],
          ...names.map((name, i) => [name, v.precision?.[i] ?? null, v.dfs[i], v.varianceReduction[i]]),
          ['Total', precision, experiment.domain.points, v.perceivedVariance + sum(v.varianceReduction)],
        ],
      },
    ],
  };
}

function cyclePart({ cycle }: Tuning): Part {
  if (!cycle) return {};
  const gains = [
    ['Assumed gain', cycle.assumed],
    ['Right gain', cycle.right],
  ] as const;
  const series = gains.flatMap(([label, c], colour): Series[] => {
    const [y, simulated] = [c.lagged.slice(1), c.simulatedLagged.slice(1)];
    const x = y.map((_, i) => i + 1);
    return [
      { label, x, y, colour },
      {
        label: `${label}, simulated`,
        x,
        y: simulated,
        colour,
        style: 'points',
        band: band(simulated, c.laggedError.slice(1)),
      },
    ];
  });
  return {
    figures: [
      {
        type: 'lines',
        id: 'lagged',
        title: 'Lagged innovations',
        caption: `They are white only for the right gain. ${BAND}`,
        fields: ['cycle', 'model'],
        x: { label: 'Lag', unit: 'cycles', integer: true },
        y: { ...VARIANCE, label: 'Covariance at one point' },
        series,
      },
    ],
    tables: [
      {
        id: 'orthogonality',
        title: 'Analysis error times innovation (1)',
        columns: columns('Gain', 'Expected', 'Simulated', 'Standard error'),
        rows: gains.map(([label, c]) => [
          label,
          Math.abs(c.cross) < 1e-12 * c.lagged[0] ? 0 : c.cross,
          c.simulatedCross,
          c.crossError,
        ]),
      },
    ],
  };
}

function impactPart({ impact }: Tuning): Part {
  if (!impact) return {};
  const { mean, error } = impact.sampled;
  const figure: Figure = {
    type: 'bars',
    id: 'impact',
    title: 'Forecast impact, J(ε_a) − J(ε_b)',
    fields: ['impact', 'model'],
    caption: `With the right gain, first order gives twice the change at ε_b, and none at ε_a. ${BAND}`,
    x: { label: 'Form' },
    y: { ...VARIANCE, label: 'Change in error variance' },
    categories: FORM_LABELS,
    series: [
      { label: 'Assumed gain', values: impact.assumed },
      { label: 'Assumed gain, simulated', values: mean, band: band(mean, error) },
      { label: 'Right gain', values: impact.right },
    ],
  };
  return { figures: [figure] };
}

export const sections = (tuning: Tuning) => [subsetsPart(tuning), cyclePart(tuning), impactPart(tuning)];
