/** The iteration and the first analysis. */
import type { Figure, Series } from '../../../figures/figure';
import { thinCurve } from '../../../figures/thin';
import { tabulate } from '../../../numerics/vectors';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Tuning } from '../compute';
import { ESTIMATOR_LABELS, ESTIMATORS, SIGMA, VARIANCE } from './labels';
import { sectionFigures } from './sections';

const fields = ['domain', 'actual', 'assumed', 'iterations'];
const curve = (label: string, y: ArrayLike<number>, look: Partial<Series> = {}): Series => ({
  label,
  ...thinCurve((i) => i, y),
  ...look,
});

function convergence({ iterates, experiment: { actual } }: Tuning): Figure {
  return {
    type: 'lines',
    id: 'convergence',
    title: 'The fixed-point iteration',
    fields,
    x: { label: 'Iteration', integer: true },
    y: SIGMA,
    series: ['σ_b', 'σ_o'].map((label, i) =>
      curve(
        label,
        iterates.map((v) => Math.sqrt(v[i])),
        { style: iterates.length > 50 ? 'line' : 'line-points' },
      ),
    ),
    rules: [
      { axis: 'y', value: actual.background.sigma, label: 'Actual σ_b' },
      { axis: 'y', value: actual.observations.sigma, label: 'Actual σ_o' },
    ],
  };
}

function mapFigure({ map: { total, G }, fixed, iterates }: Tuning): Figure {
  const x = tabulate(101, (i) => total * Math.sin((Math.PI * i) / 200) ** 2);
  const steps = iterates.slice(1, 41).map((v) => v[1]);
  return {
    type: 'lines',
    id: 'map',
    title: 'G(v_o) and its fixed points',
    fields,
    caption:
      'One iteration takes v_o to G(v_o), with v_b + v_o held at the innovation variance. The two ends are false fixed points.',
    x: { ...VARIANCE, label: 'v_o' },
    y: { ...VARIANCE, label: 'G(v_o)' },
    series: [
      { label: 'G(v_o)', ...thinCurve(x, x.map(G)) },
      { label: 'No change', x: [0, total], y: [0, total], dash: 'dashed' },
      { label: 'Iterates', x: steps, y: steps.map(G), style: 'points' },
    ],
    markers: fixed.points.map(({ vo }) => ({ x: vo, y: vo, label: `v_o = ${formatNumber(vo)}` })),
  };
}

function spectrum({ actual, assumed, shapes, iterates }: Tuning, source: 'b' | 'o'): Figure {
  const name = source === 'b' ? 'Background' : 'Observation';
  const shown = [...new Set([1, iterates.length - 1])].filter((i) => i > 0 && i < iterates.length);
  return {
    type: 'lines',
    id: `${name.toLowerCase()}-spectrum`,
    title: `${name} error spectrum`,
    fields,
    caption: 'A retrieved spectrum is the assumed correlation with the tuned variance.',
    x: { label: 'Wavenumber', integer: true },
    y: { ...VARIANCE, label: `Eigenvalue Λ_${source}` },
    series: [
      curve('Exact', actual[source]),
      curve('Assumed', assumed[source]),
      ...shown.map((i) =>
        curve(
          `After ${formatCount(i, 'iteration')}`,
          shapes[source].map((x) => x * iterates[i][source === 'b' ? 0 : 1]),
          { dash: i === 1 ? 'dotted' : 'dashed' },
        ),
      ),
    ],
  };
}

function estimates({ analysisVariance, optimal }: Tuning): Figure {
  return {
    type: 'bars',
    id: 'estimates',
    title: 'Estimates of the analysis error',
    fields: ['actual', 'assumed'],
    caption: 'For the first gain: (18)-(20) of Ménard & Deshaies-Jacques. H-L is Hollingsworth-Lönnberg.',
    x: { label: 'Estimate' },
    y: VARIANCE,
    categories: Object.values({ ...ESTIMATOR_LABELS, hollingsworthLonnberg: 'H-L' }),
    series: [{ label: VARIANCE.label, values: ESTIMATORS.map((name) => analysisVariance[name]) }],
    rules: [{ axis: 'y', value: optimal, label: 'Optimal gain' }],
  };
}

export const figuresOf = (tuning: Tuning): Figure[] => [
  ...sectionFigures(tuning),
  convergence(tuning),
  mapFigure(tuning),
  spectrum(tuning, 'b'),
  spectrum(tuning, 'o'),
  estimates(tuning),
];
