import { bin } from 'd3-array';
import type { Figure } from '../../../figures/figure';
import { toRows, type Matrix } from '../../../numerics/matrix';
import { mean } from '../../../numerics/vectors';
import type { Table } from '../../../results/result';
import type { SecondSystemErrors } from '../../../science/cross-validation/second-system';
import type { SitePairs } from '../../../science/cross-validation/second-system-pairs';
import type { SecondSystem } from '../compute/second-system';

const fields = ['secondSystem'];

function convergenceFigure({ sigmas }: SecondSystemErrors, sigmaO: number, unit?: string): Figure {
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

function matrixFigure(r: Matrix, { counts }: SitePairs, names: string[]): Figure {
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

function distanceFigures({ seen }: SitePairs): Figure[] {
  if (!seen.some(({ distance }) => distance > 0)) return [];
  type Pair = SitePairs['seen'][number];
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

export function siteTable(
  { variances }: SecondSystemErrors,
  names: string[],
  counts: number[],
  unit?: string,
): Table {
  return {
    id: 'second-system-sites',
    title: 'Second system: error at each site',
    columns: [{ label: 'Site' }, { label: 'Rows' }, { label: 'σ', unit }],
    rows: names.map((name, i) => [name, counts[i], Math.sqrt(variances[i])]),
  };
}

export function secondSystemFigures({ estimated, sigmaO, unit }: SecondSystem): Figure[] {
  if (!estimated) return [];
  const { errors, pairs, names } = estimated;
  const full =
    errors.covariance && pairs
      ? [matrixFigure(errors.covariance, pairs, names), ...distanceFigures(pairs)]
      : [];
  return [convergenceFigure(errors, sigmaO, unit), ...full];
}
