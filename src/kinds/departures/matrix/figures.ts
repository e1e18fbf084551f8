import { squaredUnit } from '../../../figures/axis-label';
import type { ColourScale, Figure, Sample, Series } from '../../../figures/figure';
import { diagonal, type Matrix } from '../../../numerics/matrix';
import { subjectOf, type MatrixStudy, type Stage } from './study';

type Entry = (i: number, j: number) => Sample;

const capitalise = (text: string) => text[0].toUpperCase() + text.slice(1);
const at = ({ data, cols }: Matrix, i: number, j: number) => data[i * cols + j];
const finalName = ({ reconditioned, options }: MatrixStudy) =>
  [reconditioned && 'reconditioned', options.inflation !== 1 && 'inflated'].filter(Boolean).join(' and ');

function heatmap(study: MatrixStudy, id: string, title: string, colour: ColourScale, entry: Entry): Figure {
  const names = study.labels.map(String);
  const places = [...names.keys()];
  const label = capitalise(study.options.across);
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

function correlationOf({ matrix }: Stage): Entry {
  const sigma = diagonal(matrix).map(Math.sqrt);
  return (i, j) => (sigma[i] * sigma[j] > 0 ? at(matrix, i, j) / (sigma[i] * sigma[j]) : null);
}

function heatmaps(study: MatrixStudy, unit?: string): Figure[] {
  const { estimate, final, pairs, desroziers, reconditioned } = study;
  const known =
    (entry: Entry): Entry =>
    (i, j) =>
      at(pairs, i, j) > 0 ? entry(i, j) : null;
  const covariance: ColourScale = { label: 'Covariance', unit, scheme: 'diverging' };
  const correlation: ColourScale = { label: 'Correlation', scheme: 'diverging', min: -1, max: 1 };
  const profiles: ColourScale = { label: 'Profiles', scheme: 'sequential', min: 0 };
  const source = desroziers ? 'observation error' : 'O−B';
  const figures = [
    heatmap(study, 'correlation', `Correlation of ${source}`, correlation, known(correlationOf(estimate))),
    heatmap(
      study,
      'covariance',
      `Covariance of ${source}`,
      covariance,
      known((i, j) => at(estimate.matrix, i, j)),
    ),
    heatmap(study, 'pairs', 'Profiles behind each entry', profiles, (i, j) => at(pairs, i, j)),
  ];
  if (reconditioned) {
    figures.splice(
      1,
      0,
      heatmap(study, 'final', 'Correlation after reconditioning', correlation, correlationOf(final)),
    );
  }
  if (desroziers) {
    const odd = known((i, j) => at(desroziers.covariance, i, j) - at(estimate.matrix, i, j));
    const caption = 'What making it symmetric took away. Rows are O−A and columns O−B.';
    figures.push({ ...heatmap(study, 'asymmetry', 'Asymmetry of the estimate', covariance, odd), caption });
  }
  return figures;
}

function stageSeries(study: MatrixStudy, x: number[], read: (stage: Stage) => Sample[]): Series[] {
  const { estimate, final } = study;
  const style = x.length > 60 ? 'line' : 'line-points';
  const series: Series[] = [{ label: study.desroziers ? 'Desroziers' : 'O−B', x, y: read(estimate), style }];
  if (final !== estimate) series.push({ label: capitalise(finalName(study)), x, y: read(final), style });
  return series;
}

function eigenvalueFigure(study: MatrixStudy, unit?: string): Figure {
  const ranks = study.labels.map((_, i) => i + 1);
  const positive = study.estimate.conditionNumber !== undefined;
  return {
    type: 'lines',
    id: 'matrix-eigenvalues',
    title: `Eigenvalues of ${subjectOf(study)}`,
    fields: ['matrix'],
    x: { label: 'Rank', integer: true },
    y: { label: 'Eigenvalue', unit, scale: positive ? 'log' : 'linear' },
    series: stageSeries(study, ranks, ({ eigenvalues }) => [...eigenvalues].reverse()),
    rules: positive ? [] : [{ axis: 'y', value: 0, label: 'Zero' }],
  };
}

function deviationFigure(study: MatrixStudy, unit?: string): Figure {
  const { labels, desroziers, omb } = study;
  const sigmas = (matrix: Matrix) =>
    Array.from(diagonal(matrix), (value) => (value < 0 ? null : Math.sqrt(value)));
  const series = stageSeries(study, [], ({ matrix }) => sigmas(matrix)).map(({ label, y }) => ({
    label,
    values: y,
  }));
  return {
    type: 'bars',
    id: 'matrix-deviations',
    title: `Standard deviation by ${study.options.across}`,
    fields: ['matrix'],
    x: { label: capitalise(study.options.across) },
    y: { label: 'Standard deviation', unit, min: 0 },
    categories: labels.map(String),
    series: desroziers ? [...series, { label: 'O−B', values: sigmas(omb.covariance) }] : series,
  };
}

export function matrixFigures(study: MatrixStudy, unit?: string): Figure[] {
  const squared = squaredUnit(unit);
  return [...heatmaps(study, squared), eigenvalueFigure(study, squared), deviationFigure(study, unit)];
}
