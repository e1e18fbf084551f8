import type { ColourScale, Figure, Sample, Series } from '../../../figures/figure';
import { diagonal, type Matrix } from '../../../numerics/matrix';
import { squaredUnit } from '../../../numerics/units';
import type { Table } from '../../../results/result';
import type { Examined } from '../../../science/channels/examine';
import { subjectOf, type ProfileMatrix } from '../compute/matrix';
import { CONDITION } from '../findings/matrix';

type Entry = (i: number, j: number) => Sample;

const capitalise = (text: string) => text[0].toUpperCase() + text.slice(1);
const at = ({ data, cols }: Matrix, i: number, j: number) => data[i * cols + j];
const finalName = ({ reconditioned, options }: ProfileMatrix) =>
  [reconditioned && 'reconditioned', options.inflation !== 1 && 'inflated'].filter(Boolean).join(' and ');

function heatmap(
  matrix: ProfileMatrix,
  id: string,
  title: string,
  colour: ColourScale,
  entry: Entry,
): Figure {
  const names = matrix.labels.map(String);
  const places = [...names.keys()];
  const label = capitalise(matrix.options.across);
  return {
    type: 'heatmap',
    id: `matrix-${id}`,
    title,
    fields: [id === 'final' ? 'matrix' : 'matrix.across'],
    x: { label },
    y: { label, reversed: true },
    cells: { x: places, y: places, values: places.map((i) => places.map((j) => entry(i, j))) },
    labels: { x: names, y: names },
    colour,
    equalAspect: true,
  };
}

function correlationOf({ matrix }: Examined): Entry {
  const sigma = diagonal(matrix).map(Math.sqrt);
  return (i, j) => (sigma[i] * sigma[j] > 0 ? at(matrix, i, j) / (sigma[i] * sigma[j]) : null);
}

function heatmaps(matrix: ProfileMatrix, unit?: string): Figure[] {
  const { estimate, final, pairs, desroziers, reconditioned } = matrix;
  const known =
    (entry: Entry): Entry =>
    (i, j) =>
      at(pairs, i, j) > 0 ? entry(i, j) : null;
  const covariance: ColourScale = { label: 'Covariance', unit, scheme: 'diverging' };
  const correlation: ColourScale = { label: 'Correlation', scheme: 'diverging', min: -1, max: 1 };
  const profiles: ColourScale = { label: 'Profiles', scheme: 'sequential', min: 0 };
  const source = desroziers ? 'observation error' : 'O−B';
  const figures: Figure[] = [
    {
      ...heatmap(
        matrix,
        'correlation',
        `Correlation of ${source}`,
        correlation,
        known(correlationOf(estimate)),
      ),
      caption: desroziers && CONDITION,
    },
    heatmap(
      matrix,
      'covariance',
      `Covariance of ${source}`,
      covariance,
      known((i, j) => at(estimate.matrix, i, j)),
    ),
    heatmap(matrix, 'pairs', 'Profiles behind each entry', profiles, (i, j) => at(pairs, i, j)),
  ];
  if (reconditioned) {
    figures.splice(
      1,
      0,
      heatmap(matrix, 'final', 'Correlation after reconditioning', correlation, correlationOf(final)),
    );
  }
  if (desroziers) {
    const odd = known((i, j) => at(desroziers.covariance, i, j) - at(estimate.matrix, i, j));
    const caption = 'What making it symmetric took away. Rows are O−A and columns O−B.';
    figures.push({ ...heatmap(matrix, 'asymmetry', 'Asymmetry of the estimate', covariance, odd), caption });
  }
  return figures;
}

function stageSeries(matrix: ProfileMatrix, x: number[], read: (stage: Examined) => Sample[]): Series[] {
  const { estimate, final } = matrix;
  const style = x.length > 60 ? 'line' : 'line-points';
  const series: Series[] = [{ label: matrix.desroziers ? 'Desroziers' : 'O−B', x, y: read(estimate), style }];
  if (final !== estimate) series.push({ label: capitalise(finalName(matrix)), x, y: read(final), style });
  return series;
}

function eigenvalueFigure(matrix: ProfileMatrix, unit?: string): Figure {
  const ranks = matrix.labels.map((_, i) => i + 1);
  const positive = matrix.estimate.conditionNumber !== undefined;
  return {
    type: 'lines',
    id: 'matrix-eigenvalues',
    title: `Eigenvalues of ${subjectOf(matrix)}`,
    fields: ['matrix'],
    x: { label: 'Rank', integer: true },
    y: { label: 'Eigenvalue', unit, scale: positive ? 'log' : 'linear' },
    series: stageSeries(matrix, ranks, ({ eigenvalues }) => [...eigenvalues].reverse()),
    rules: positive ? [] : [{ axis: 'y', value: 0, label: 'Zero' }],
  };
}

function deviationFigure(matrix: ProfileMatrix, unit?: string): Figure {
  const { labels, desroziers, omb } = matrix;
  const sigmas = (matrix: Matrix) =>
    Array.from(diagonal(matrix), (value) => (value < 0 ? null : Math.sqrt(value)));
  const series = stageSeries(matrix, [], ({ matrix }) => sigmas(matrix)).map(({ label, y }) => ({
    label,
    values: y,
  }));
  return {
    type: 'bars',
    id: 'matrix-deviations',
    title: `Standard deviation by ${matrix.options.across}`,
    fields: ['matrix'],
    x: { label: capitalise(matrix.options.across) },
    y: { label: 'Standard deviation', unit, min: 0 },
    categories: labels.map(String),
    series: desroziers ? [...series, { label: 'O−B', values: sigmas(omb.covariance) }] : series,
  };
}

export function matrixFigures(matrix: ProfileMatrix, unit?: string): Figure[] {
  const squared = squaredUnit(unit);
  return [...heatmaps(matrix, squared), eigenvalueFigure(matrix, squared), deviationFigure(matrix, unit)];
}

/** `unit` is that of a variance. */
export function conditioningTable({ estimate, final }: ProfileMatrix, unit?: string): Table {
  const row = (name: string, { eigenvalues, conditionNumber }: Examined) => [
    name,
    eigenvalues[0],
    eigenvalues[eigenvalues.length - 1],
    conditionNumber ?? null,
    conditionNumber === undefined ? 'no' : 'yes',
  ];
  return {
    id: 'matrix-conditioning',
    title: 'Conditioning of the matrix',
    columns: [
      { label: 'Matrix' },
      { label: 'Least eigenvalue', unit },
      { label: 'Greatest eigenvalue', unit },
      { label: 'Condition number' },
      { label: 'Positive definite' },
    ],
    rows: [row('Estimated', estimate), ...(final === estimate ? [] : [row('Final', final)])],
  };
}
