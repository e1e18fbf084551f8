/** The iteration and the first analysis. */
import { COLOURS } from '../../../figures/colours';
import type { Figure, Series } from '../../../figures/figure';
import { thinCurve } from '../../../figures/thin';
import { tabulate } from '../../../numerics/vectors';
import { formatCount, formatNumber } from '../../../numerics/wording';
import { DESROZIERS, MENARD } from '../../shared/papers';
import type { Tuning } from '../compute';
import { ESTIMATOR_COLOURS, ESTIMATOR_LABELS, ESTIMATORS, SIGMA, VARIANCE } from './labels';
import { sectionFigures } from './sections';

const fields = ['domain', 'actual', 'assumed', 'iterations'];
const curve = (label: string, y: ArrayLike<number>, look: Partial<Series> = {}): Series => ({
  label,
  ...thinCurve((i) => i, y),
  ...look,
});

function convergence({ iterates, experiment: { actual } }: Tuning): Figure {
  const sources = [
    { name: 'observation', index: 1, sigma: actual.observations.sigma, colour: COLOURS.observation },
    { name: 'background', index: 0, sigma: actual.background.sigma, colour: COLOURS.background },
  ];
  return {
    type: 'lines',
    id: 'convergence',
    title: 'Tuned and actual errors at each iteration',
    caption: 'See whether each tuned error reaches the dotted line of its actual value.',
    note: DESROZIERS.cite('§4'),
    fields,
    x: { label: 'Iteration', integer: true },
    y: SIGMA,
    series: sources.flatMap(({ name, index, sigma, colour }): Series[] => [
      curve(
        `Tuned ${name} error`,
        iterates.map((variances) => Math.sqrt(variances[index])),
        { colour, style: iterates.length > 50 ? 'line' : 'line-points' },
      ),
      {
        label: `Actual ${name} error`,
        x: [0, iterates.length - 1],
        y: [sigma, sigma],
        colour,
        dash: 'dotted',
      },
    ]),
  };
}

function mapFigure({ map: { total, G }, fixed, iterates }: Tuning): Figure {
  const x = tabulate(101, (i) => total * Math.sin((Math.PI * i) / 200) ** 2);
  const steps = iterates.slice(1, 41).map((v) => v[1]);
  return {
    type: 'lines',
    id: 'map',
    title: 'One iteration, and its fixed points',
    fields,
    caption:
      'The iteration rests where the curve meets the diagonal, and is slow where the two run close. The two variances keep their sum.',
    note: DESROZIERS.cite('§4'),
    x: { ...VARIANCE, label: 'Observation variance before' },
    y: { ...VARIANCE, label: 'Observation variance after' },
    series: [
      { label: 'One iteration', colour: COLOURS.observation, ...thinCurve(x, x.map(G)) },
      { label: 'No change', colour: COLOURS.truth, x: [0, total], y: [0, total], dash: 'dashed' },
      { label: 'Iterates', colour: COLOURS.observation, x: steps, y: steps.map(G), style: 'points' },
    ],
    markers: fixed.points.map(({ vo }) => ({ x: vo, y: vo, label: formatNumber(vo) })),
  };
}

/** Spectra that are all white would only repeat the variances. */
const isColoured = ({ actual, shapes }: Tuning, source: 'b' | 'o') =>
  [actual[source], shapes[source]].some((each) =>
    each.some((value) => Math.abs(value - each[0]) > 1e-9 * each[0]),
  );

function spectrum({ actual, assumed, shapes, iterates }: Tuning, source: 'b' | 'o'): Figure {
  const name = source === 'b' ? 'Background' : 'Observation';
  const colour = source === 'b' ? COLOURS.background : COLOURS.observation;
  const shown = [...new Set([1, iterates.length - 1])].filter((i) => i > 0 && i < iterates.length);
  return {
    type: 'lines',
    id: `${name.toLowerCase()}-spectrum`,
    title: `${name} error spectrum`,
    fields,
    caption:
      'Tuning scales the assumed spectrum and keeps its shape. Compare the last one with the actual one.',
    note: DESROZIERS.cite('§4'),
    x: { label: 'Wavenumber', integer: true },
    y: { ...VARIANCE, label: 'Variance of each wave' },
    series: [
      curve('Actual', actual[source], { colour: COLOURS.truth }),
      curve('Assumed', assumed[source], { colour, dash: 'dashed' }),
      ...shown.map((i) =>
        curve(
          `After ${formatCount(i, 'iteration')}`,
          shapes[source].map((x) => x * iterates[i][source === 'b' ? 0 : 1]),
          { colour, dash: i === iterates.length - 1 ? 'solid' : 'dotted' },
        ),
      ),
    ],
  };
}

function estimates({ analysisVariance, optimal }: Tuning): Figure {
  return {
    type: 'bars',
    style: 'dots',
    id: 'estimates',
    title: 'Estimates of the analysis error',
    fields: ['actual', 'assumed'],
    caption: 'For the first analysis. Compare each estimate with the actual variance.',
    note: MENARD.cite('eqs. 18 to 20'),
    x: { label: 'Estimate' },
    y: VARIANCE,
    categories: Object.values(ESTIMATOR_LABELS),
    series: [
      {
        label: VARIANCE.label,
        values: ESTIMATORS.map((name) => analysisVariance[name]),
        colours: ESTIMATORS.map((name) => ESTIMATOR_COLOURS[name]),
      },
    ],
    rules: [{ axis: 'y', value: optimal, label: 'Optimal gain' }],
  };
}

export const figuresOf = (tuning: Tuning): Figure[] => [
  ...sectionFigures(tuning),
  ...(tuning.iterates.length > 1 ? [convergence(tuning)] : []),
  mapFigure(tuning),
  ...(['b', 'o'] as const)
    .filter((source) => isColoured(tuning, source))
    .map((source) => spectrum(tuning, source)),
  estimates(tuning),
];
