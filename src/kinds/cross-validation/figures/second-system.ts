import { bin } from 'd3-array';
import { COLOURS } from '../../../figures/colours';
import type { Figure } from '../../../figures/figure';
import { toRows, type Matrix } from '../../../numerics/matrix';
import { squaredUnit } from '../../../numerics/units';
import { mean } from '../../../numerics/vectors';
import type { Table } from '../../../results/result';
import type { SecondSystemErrors } from '../../../science/cross-validation/second-system';
import type { SitePairs } from '../../../science/cross-validation/second-system-pairs';
import { FEWEST_ROWS } from '../../shared/drawing';
import { MENARD } from '../../shared/papers';
import type { SecondSystem } from '../compute/second-system';

const fields = ['secondSystem'];

function convergenceFigure({ sigmas }: SecondSystemErrors, sigmaO: number, unit?: string): Figure {
  return {
    type: 'lines',
    id: 'second-system-convergence',
    title: 'Second system: convergence',
    caption: 'The root of the mean variance in R. See whether it has levelled off.',
    note: MENARD.cite('eq. 24'),
    fields,
    x: { label: 'Iteration', integer: true },
    y: { label: 'Standard deviation of error', unit, min: 0 },
    series: [{ label: 'Second system', colour: COLOURS.observation, x: [...sigmas.keys()], y: sigmas }],
    rules: [{ axis: 'y', value: sigmaO, label: 'σ_o of the stations' }],
  };
}

function matrixFigure(r: Matrix, { counts }: SitePairs, names: string[], unit?: string): Figure[] {
  if (r.rows < 2 || counts.every((count) => count < FEWEST_ROWS)) return [];
  const indices = [...names.keys()];
  const values = toRows(r).map((row, i) =>
    row.map((value, j) => (counts[i * r.cols + j] >= FEWEST_ROWS ? value : null)),
  );
  return [
    {
      type: 'heatmap',
      id: 'second-system-covariance',
      title: 'Second system: error covariance',
      caption: `Colour off the diagonal is error that two sites share. Pairs that report together under ${FEWEST_ROWS} times are blank.`,
      note: MENARD.cite('eq. 24'),
      fields,
      x: { label: 'Site' },
      y: { label: 'Site', reversed: true },
      cells: { x: indices, y: indices, values },
      labels: { x: names, y: names },
      colour: { label: 'Error covariance', unit: squaredUnit(unit), scheme: 'diverging' },
      equalAspect: true,
    },
  ];
}

function distanceFigures(pairs: SitePairs): Figure[] {
  const seen = pairs.seen.filter(({ count }) => count >= FEWEST_ROWS);
  if (!seen.some(({ distance }) => distance > 0)) return [];
  type Pair = SitePairs['seen'][number];
  const bins = bin<Pair, number>()
    .value(({ distance }) => distance)(seen)
    .filter(({ length }) => length > 0);
  const means = (key: keyof Pair) => bins.map((alike) => mean(alike.map((pair) => pair[key])));
  const each = (key: keyof Pair) => seen.map((pair) => pair[key]);
  return [
    {
      type: 'lines',
      id: 'second-system-distance',
      title: 'Second system: error correlation against distance',
      caption: 'See how far apart two sites must be to share no error.',
      note: MENARD.cite('eq. 24'),
      fields,
      x: { label: 'Distance', unit: 'km', min: 0 },
      y: { label: 'Correlation', max: 1 },
      series: [
        {
          label: 'Pairs of sites',
          colour: COLOURS.truth,
          style: 'points',
          x: each('distance'),
          y: each('correlation'),
        },
        {
          label: 'Mean',
          colour: COLOURS.observation,
          style: 'line-points',
          x: means('distance'),
          y: means('correlation'),
        },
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
    columns: [{ label: 'Site' }, { label: 'Rows' }, { label: 'Error', unit }],
    rows: names.map((name, i) => [name, counts[i], Math.sqrt(variances[i])]),
  };
}

export function secondSystemFigures({ estimated, sigmaO, unit }: SecondSystem): Figure[] {
  if (!estimated) return [];
  const { errors, pairs, names } = estimated;
  const full =
    errors.covariance && pairs
      ? [...matrixFigure(errors.covariance, pairs, names, unit), ...distanceFigures(pairs)]
      : [];
  return [convergenceFigure(errors, sigmaO, unit), ...full];
}
