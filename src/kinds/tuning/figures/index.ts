/** The iteration and the first analysis. */
import type { Figure, Series } from '../../../figures/figure';
import { thinCurve } from '../../../figures/thin';
import { tabulate } from '../../../numerics/vectors';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Table } from '../../../results/result';
import type { Tuning } from '../compute';

export const VARIANCE = { label: 'Error variance', unit: 'state units²' };
export const SIGMA = { label: 'Standard deviation', unit: 'state units', min: 0 };
export const ESTIMATES = {
  actual: 'Actual',
  perceived: 'Perceived',
  desroziers: 'Desroziers',
  hollingsworthLonnberg: 'Hollingsworth-Lönnberg',
  menard: 'Ménard',
};
const NAMES = Object.keys(ESTIMATES) as (keyof typeof ESTIMATES)[];
const fields = ['domain', 'actual', 'assumed', 'iterations'];
const curve = (label: string, y: ArrayLike<number>, look: Partial<Series> = {}): Series => ({
  label,
  ...thinCurve((i) => i, y),
  ...look,
});

function convergence({ path, experiment: { actual } }: Tuning): Figure {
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
        path.map((v) => Math.sqrt(v[i])),
        { style: path.length > 50 ? 'line' : 'line-points' },
      ),
    ),
    rules: [
      { axis: 'y', value: actual.background.sigma, label: 'Actual σ_b' },
      { axis: 'y', value: actual.observations.sigma, label: 'Actual σ_o' },
    ],
  };
}

function mapFigure({ map: { total, G }, fixed, path }: Tuning): Figure {
  const x = tabulate(101, (i) => total * Math.sin((Math.PI * i) / 200) ** 2);
  const steps = path.slice(1, 41).map((v) => v[1]);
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

function spectrum({ actual, assumed, shapes, path }: Tuning, part: 'b' | 'o'): Figure {
  const name = part === 'b' ? 'Background' : 'Observation';
  const shown = [...new Set([1, path.length - 1])].filter((i) => i > 0 && i < path.length);
  return {
    type: 'lines',
    id: `${name.toLowerCase()}-spectrum`,
    title: `${name} error spectrum`,
    fields,
    caption: 'A retrieved spectrum is the assumed correlation with the tuned variance.',
    x: { label: 'Wavenumber', integer: true },
    y: { ...VARIANCE, label: `Eigenvalue Λ_${part}` },
    series: [
      curve('Exact', actual[part]),
      curve('Assumed', assumed[part]),
      ...shown.map((i) =>
        curve(
          `After ${formatCount(i, 'iteration')}`,
          shapes[part].map((x) => x * path[i][part === 'b' ? 0 : 1]),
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
    categories: Object.values({ ...ESTIMATES, hollingsworthLonnberg: 'H-L' }),
    series: [{ label: VARIANCE.label, values: NAMES.map((name) => analysisVariance[name]) }],
    rules: [{ axis: 'y', value: optimal, label: 'Optimal gain' }],
  };
}

export const baseFigures = (tuning: Tuning) => [
  convergence(tuning),
  mapFigure(tuning),
  spectrum(tuning, 'b'),
  spectrum(tuning, 'o'),
  estimates(tuning),
];

export const columns = (...labels: string[]) => labels.map((label) => ({ label }));

export function baseTables({
  analysisVariance: a,
  delta,
  dfs,
  twiceJb,
  twiceJo,
  actual: { n },
}: Tuning): Table[] {
  const terms = {
    actual: null,
    perceived: null,
    desroziers: delta.desroziers,
    hollingsworthLonnberg: -delta.hollingsworthLonnberg,
    menard: -delta.menard,
  };
  const clean = (x: number | null) => (x !== null && Math.abs(x) < 1e-12 * a.actual ? 0 : x);
  const cost = (name: string, found: number, expected: number) => [
    name,
    found,
    expected,
    expected > 1e-9 ? found / expected : null,
  ];
  return [
    {
      id: 'estimates',
      title: 'Analysis error variance',
      caption: 'Each estimate is the perceived variance plus its Δ term (Appendix B).',
      columns: columns('Estimate', 'Variance', 'Δ term', 'Less the actual'),
      rows: NAMES.map((name) => [ESTIMATES[name], a[name], clean(terms[name]), clean(a[name] - a.actual)]),
    },
    {
      id: 'cost',
      title: 'The cost function at its minimum',
      columns: columns('Term', 'Expected', 'If consistent', 'Ratio'),
      rows: [cost('2J_b', twiceJb, dfs), cost('2J_o', twiceJo, n - dfs), cost('2J', twiceJb + twiceJo, n)],
    },
  ];
}
