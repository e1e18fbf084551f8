/** Figures of the optional sections. */
import type { Figure, Series } from '../../../figures/figure';
import type { Tuning } from '../compute';
import { cycleByGain, FORM_LABELS, VARIANCE } from './labels';

const BAND = 'Intervals are two standard errors.';
const band = (mean: number[], error: number[]) => ({
  low: mean.map((x, i) => x - 2 * error[i]),
  high: mean.map((x, i) => x + 2 * error[i]),
});

function subsetFigures({ subsets }: Tuning): Figure[] {
  if (!subsets) return [];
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
  return [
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
  ];
}

function cycleFigures({ cycle }: Tuning): Figure[] {
  if (!cycle) return [];
  const series = cycleByGain(cycle).flatMap(([label, c], colour): Series[] => {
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
  return [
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
  ];
}

function impactFigures({ impact }: Tuning): Figure[] {
  if (!impact) return [];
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
  return [figure];
}

export const sectionFigures = (tuning: Tuning): Figure[] => [
  ...subsetFigures(tuning),
  ...cycleFigures(tuning),
  ...impactFigures(tuning),
];
