import { bin, greatest } from 'd3-array';
import type { Figure } from '../../../figures/figure';
import { toRows, type Matrix } from '../../../numerics/matrix';
import { mean } from '../../../numerics/vectors';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding, Table } from '../../../results/result';
import type { Estimate } from '../../../science/cross-validation/second-system';
import type { Pairs } from './pairs';

const fields = ['secondSystem'];

export function convergenceFigure({ sigmas }: Estimate, sigmaO: number, unit?: string): Figure {
  return {
    type: 'lines',
    id: 'second-system-convergence',
    title: 'Second system: convergence',
    caption: 'The root of the mean variance in R, at each iteration of (24).',
    fields,
    x: { label: 'Iteration', integer: true },
    y: { label: 'Standard deviation of error', unit, min: 0 },
    series: [{ label: 'Second system', x: [...sigmas.keys()], y: sigmas }],
    rules: [{ axis: 'y', value: sigmaO, label: 'σ_o of the stations' }],
  };
}

export function matrixFigure(r: Matrix, { counts }: Pairs, names: string[]): Figure {
  const indices = [...names.keys()];
  const values = toRows(r).map((row, i) =>
    row.map((value, j) => (counts[i * r.cols + j] > 0 ? value : null)),
  );
  return {
    type: 'heatmap',
    id: 'second-system-covariance',
    title: 'Second system: R',
    caption: 'Pairs that never report together are blank.',
    fields,
    x: { label: 'Site' },
    y: { label: 'Site', reversed: true },
    cells: { x: indices, y: indices, values },
    labels: { x: names, y: names },
    colour: { label: 'Error covariance', scheme: 'diverging' },
    equalAspect: true,
  };
}

export function distanceFigures({ seen }: Pairs): Figure[] {
  if (!seen.some(({ distance }) => distance > 0)) return [];
  type Pair = Pairs['seen'][number];
  const bins = bin<Pair, number>()
    .value(({ distance }) => distance)(seen)
    .filter(({ length }) => length > 0);
  const means = (key: keyof Pair) => bins.map((pairs) => mean(pairs.map((pair) => pair[key])));
  const each = (key: keyof Pair) => seen.map((pair) => pair[key]);
  return [
    {
      type: 'lines',
      id: 'second-system-distance',
      title: 'Second system: error correlation against distance',
      fields,
      x: { label: 'Distance', unit: 'km', min: 0 },
      y: { label: 'Correlation', max: 1 },
      series: [
        { label: 'Pairs of sites', style: 'points', x: each('distance'), y: each('correlation') },
        { label: 'Mean', style: 'line-points', x: means('distance'), y: means('correlation') },
      ],
    },
  ];
}

export function siteTable({ variances }: Estimate, names: string[], counts: number[], unit?: string): Table {
  return {
    id: 'second-system-sites',
    title: 'Second system: error at each site',
    columns: [{ label: 'Site' }, { label: 'Rows' }, { label: 'σ', unit }],
    rows: names.map((name, i) => [name, counts[i], Math.sqrt(variances[i])]),
  };
}

export function findingOf({ sigmas, changes, converged }: Estimate, sigmaO: number, pairs?: Pairs): Finding {
  const strongest = greatest(pairs?.seen ?? [], ({ correlation }) => Math.abs(correlation));
  const text =
    `The second system's error has standard deviation ${formatNumber(sigmas[changes.length])}, against σ_o = ${formatNumber(sigmaO)} at the stations; ` +
    `(24) ${converged ? 'converged in' : 'had not converged after'} ${formatCount(changes.length, 'iteration')}.` +
    (strongest
      ? ` The strongest correlation between two sites is ${formatNumber(strongest.correlation, 2)}.`
      : '');
  return converged ? { text } : { text, tone: 'caution' };
}
