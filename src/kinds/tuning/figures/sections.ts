/** Figures of the optional sections. */
import { COLOURS } from '../../../figures/colours';
import type { Figure, Series } from '../../../figures/figure';
import { RIVAL } from '../../shared/drawing';
import { DESROZIERS } from '../../shared/papers';
import type { Tuning } from '../compute';
import { diagnosedSets } from '../values';
import { cycleByGain, FORM_LABELS, SIGMA, VARIANCE } from './labels';

const BAND = 'Intervals are two standard errors.';
const band = (mean: number[], error: number[]) => ({
  low: mean.map((x, i) => x - 2 * error[i]),
  high: mean.map((x, i) => x + 2 * error[i]),
});

function subsetFigures(tuning: Tuning): Figure[] {
  const { subsets } = tuning;
  if (!subsets) return [];
  const { names, values: v } = subsets;
  const bars = {
    type: 'bars' as const,
    style: 'dots' as const,
    fields: ['subsets'],
    x: { label: 'Observation set' },
    categories: names,
  };
  const randomised =
    v.randomisedDfs && v.randomisedDfsError
      ? [
          {
            label: 'Randomised',
            colour: RIVAL[0],
            values: v.randomisedDfs,
            band: band(v.randomisedDfs, v.randomisedDfsError),
          },
        ]
      : [];
  const sets = diagnosedSets(tuning);
  const errors: Figure = {
    ...bars,
    id: 'subset-errors',
    title: "Each set's observation error",
    caption: 'See how far one diagnosis moves each assumed error towards the actual one.',
    note: DESROZIERS.cite('the Desroziers-Ivanov coefficients, from eq. 2'),
    y: SIGMA,
    series: [
      {
        label: 'Assumed',
        values: sets.map(({ assumed }) => assumed),
        colour: COLOURS.observation,
        hollow: true,
      },
      { label: 'Diagnosed', values: sets.map(({ diagnosed }) => diagnosed), colour: COLOURS.observation },
      { label: 'Actual', values: sets.map(({ actual }) => actual), colour: COLOURS.truth },
    ],
  };
  const dfs: Figure = {
    ...bars,
    id: 'subset-dfs',
    title: 'Degrees of freedom for signal',
    caption: `How much the analysis draws from each set. ${BAND}`,
    note: DESROZIERS.cite('eqs. 3 and 8'),
    y: { label: 'DFS' },
    series: [{ label: 'Exact', values: v.dfs, colour: COLOURS.analysis }, ...randomised],
  };
  const coefficients: Figure = {
    ...bars,
    id: 'subset-coefficients',
    title: 'Desroziers-Ivanov coefficients',
    caption: 'One step of tuning multiplies the assumed variance of each set by its coefficient.',
    note: errors.note,
    minor: true,
    y: { label: 'Factor on the variance', min: 0 },
    series: [
      {
        label: 'Coefficient',
        values: names.map((_, i) => v.coefficient?.[i] ?? null),
        colour: COLOURS.observation,
      },
    ],
    rules: [{ axis: 'y', value: 1, label: 'Consistent' }],
  };
  return [
    ...(sets.length > 0 ? [errors] : []),
    ...(names.length > 1 || randomised.length > 0 ? [dfs] : []),
    coefficients,
  ];
}

function cycleFigures({ cycle }: Tuning): Figure[] {
  if (!cycle) return [];
  const series = cycleByGain(cycle).flatMap(([label, c], gain): Series[] => {
    const colour = gain === 0 ? COLOURS.background : COLOURS.truth;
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
      caption: `A covariance away from zero at any lag shows a wrong gain. ${BAND}`,
      note: DESROZIERS.cite('§2'),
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
    style: 'dots',
    id: 'impact',
    title: 'Forecast impact of the observations',
    fields: ['impact', 'model'],
    caption: `Compare each form with the exact change. Below zero, the observations help. ${BAND}`,
    note: DESROZIERS.cite('§5.3'),
    x: { label: 'Form' },
    y: { ...VARIANCE, label: 'Change in error variance' },
    categories: FORM_LABELS,
    rules: [{ axis: 'y', value: 0, label: 'No change' }],
    series: [
      { label: 'Assumed gain', colour: COLOURS.analysis, values: impact.assumed },
      {
        label: 'Assumed gain, simulated',
        colour: RIVAL[0],
        values: mean,
        band: band(mean, error),
      },
      { label: 'Right gain', colour: COLOURS.truth, values: impact.right },
    ],
  };
  return [figure];
}

export const sectionFigures = (tuning: Tuning): Figure[] => [
  ...subsetFigures(tuning),
  ...cycleFigures(tuning),
  ...impactFigures(tuning),
];
