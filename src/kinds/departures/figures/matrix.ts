import { COLOURS } from '../../../figures/colours';
import type { ColourScale, Figure, HeatmapFigure, Hue, Sample, Series } from '../../../figures/figure';
import { diagonal, type Matrix } from '../../../numerics/matrix';
import { squaredUnit } from '../../../numerics/units';
import { formatNumber } from '../../../numerics/wording';
import { groupName, type Naming } from '../../../observations/names';
import type { Table } from '../../../results/result';
import type { Examined } from '../../../science/channels/examine';
import { DESROZIERS } from '../../shared/papers';
import { capitalise } from '../findings/answer/words';
import { subjectOf, type ProfileMatrix } from '../compute/matrix';
import { CONDITION } from '../findings/matrix';
import { FEWEST_TO_DRAW } from './common';
import { levelAxis } from './group-axis';

type Entry = (i: number, j: number) => Sample;

/** An asymmetry below this is rounding. */
const NO_ASYMMETRY = 1e-6;

const at = ({ data, cols }: Matrix, i: number, j: number) => data[i * cols + j];
const isMended = ({ reconditioned, estimate }: ProfileMatrix) =>
  reconditioned !== undefined && reconditioned !== estimate.matrix;

/** The axis of the labels, and each one's name. Channels and levels that are numbers have places too. */
function labelsOf({ labels, options: { across } }: ProfileMatrix, naming: Naming) {
  const numeric =
    (across === 'channel' || across === 'level') && labels.every((label) => typeof label === 'number');
  if (!numeric)
    return {
      axis: { label: capitalise(across) },
      names: labels.map((label) => groupName([{ role: across, label }], naming)),
    };
  if (across === 'channel')
    return { axis: { label: 'Channel', integer: true }, names: labels.map(String), places: labels };
  const places = labels.map((level) => level * naming.level.factor);
  return {
    axis: levelAxis(naming.level, places),
    names: places.map((level) => formatNumber(level, 6)),
    places,
  };
}

type Labelled = ReturnType<typeof labelsOf>;

function correlationOf({ matrix }: Examined): Entry {
  const sigma = diagonal(matrix).map(Math.sqrt);
  return (i, j) => (sigma[i] * sigma[j] > 0 ? at(matrix, i, j) / (sigma[i] * sigma[j]) : null);
}

function heatmaps(matrix: ProfileMatrix, { axis, names }: Labelled, unit?: string): HeatmapFigure[] {
  const { estimate, final, pairs, desroziers } = matrix;
  const places = [...names.keys()];
  const labelled = { label: axis.label, unit: 'unit' in axis ? axis.unit : undefined };
  const heatmap = (
    id: string,
    title: string,
    colour: ColourScale,
    entry: Entry,
    fewest = FEWEST_TO_DRAW,
  ): HeatmapFigure => ({
    type: 'heatmap',
    id: `matrix-${id}`,
    title,
    minor: id !== 'correlation' && id !== 'final',
    fields: [id === 'final' ? 'matrix' : 'matrix.across'],
    x: labelled,
    y: { ...labelled, reversed: true },
    cells: {
      x: places,
      y: places,
      values: places.map((i) => places.map((j) => (at(pairs, i, j) >= fewest ? entry(i, j) : null))),
    },
    labels: { x: names, y: names },
    colour,
    equalAspect: true,
  });
  const covariance: ColourScale = { label: 'Covariance', unit, scheme: 'diverging' };
  const correlation: ColourScale = { label: 'Correlation', scheme: 'diverging', min: -1, max: 1 };
  const source = desroziers ? 'observation error' : 'O−B';
  const gaps = pairs.data.some((count) => count < FEWEST_TO_DRAW)
    ? ` Entries with under ${FEWEST_TO_DRAW} profiles are blank.`
    : '';
  const figures = [
    {
      ...heatmap('correlation', `Correlation of ${source}`, correlation, correlationOf(estimate)),
      caption: `Look for blocks or bands beside the diagonal. ${desroziers ? CONDITION : 'They may be observation error or background error.'}${gaps}`,
      note: desroziers && DESROZIERS.cite('eq. 5'),
    },
    isMended(matrix) && {
      ...heatmap('final', 'Correlation after reconditioning', correlation, correlationOf(final)),
      caption: 'Compare it with the estimate, to see what reconditioning has cost.',
    },
    heatmap('covariance', `Covariance of ${source}`, covariance, (i, j) => at(estimate.matrix, i, j)),
    pairs.data.some((count) => count !== pairs.data[0]) &&
      heatmap(
        'pairs',
        'Profiles behind each entry',
        { label: 'Profiles', scheme: 'sequential', min: 0 },
        (i, j) => at(pairs, i, j),
        0,
      ),
    desroziers !== undefined &&
      desroziers.asymmetry > NO_ASYMMETRY && {
        ...heatmap(
          'asymmetry',
          'Asymmetry of the estimate',
          covariance,
          (i, j) => at(desroziers.covariance, i, j) - at(estimate.matrix, i, j),
        ),
        caption: 'What making it symmetric took away. Rows are O−A and columns O−B.',
      },
  ];
  return figures.filter((figure) => figure !== false);
}

interface Stage {
  label: string;
  colour: Hue;
  /** It is made from the estimate: dashed and hollow. */
  given?: boolean;
  examined: Pick<Examined, 'matrix'> & Partial<Examined>;
}

function stagesOf(matrix: ProfileMatrix): Stage[] {
  const { estimate, final, desroziers, options } = matrix;
  const colour = desroziers ? COLOURS.observation : COLOURS.background;
  const steps = [isMended(matrix) && 'reconditioned', options.inflation !== 1 && 'inflated']
    .filter(Boolean)
    .join(' and ');
  const first = { label: desroziers ? 'Diagnosed' : 'O−B', colour, examined: estimate };
  return steps ? [first, { label: capitalise(steps), colour, given: true, examined: final }] : [first];
}

const styleOf = ({ label, colour, given }: Stage, points: number): Omit<Series, 'x' | 'y'> => ({
  label,
  colour,
  style: points > 60 ? 'line' : 'line-points',
  ...(given && { dash: 'dashed', hollow: true }),
});

function eigenvalueFigure(matrix: ProfileMatrix, unit?: string): Figure {
  const ranks = matrix.labels.map((_, i) => i + 1);
  const positive = matrix.estimate.conditionNumber !== undefined;
  return {
    type: 'lines',
    id: 'matrix-eigenvalues',
    title: `Eigenvalues of ${subjectOf(matrix)}`,
    caption:
      'The largest over the smallest is the condition number. A matrix with one at or below zero cannot serve as R.',
    fields: ['matrix'],
    x: { label: 'Rank', integer: true },
    y: { label: 'Eigenvalue', unit, scale: positive ? 'log' : 'linear' },
    series: stagesOf(matrix).map((stage) => ({
      ...styleOf(stage, ranks.length),
      x: ranks,
      y: [...(stage.examined.eigenvalues ?? [])].reverse(),
    })),
    rules: positive ? [] : [{ axis: 'y', value: 0, label: 'Zero' }],
  };
}

function deviationFigure(matrix: ProfileMatrix, { axis, names, places }: Labelled, unit?: string): Figure {
  const { desroziers, omb, options } = matrix;
  const rows = diagonal(matrix.pairs);
  const kept = [...names.keys()].filter((i) => rows[i] >= FEWEST_TO_DRAW);
  const counts = kept.map((i) => rows[i]);
  const stages = stagesOf(matrix);
  if (desroziers)
    stages.push({ label: 'O−B', colour: COLOURS.background, examined: { matrix: omb.covariance } });
  const sigmas = ({ examined }: Stage) => kept.map((i) => Math.sqrt(at(examined.matrix, i, i)));
  const common = {
    id: 'matrix-deviations',
    title: `Standard deviation by ${options.across}`,
    fields: ['matrix'],
  };
  const size = { label: 'Standard deviation', unit, min: 0 };
  if (!places) {
    const series = stages.map((stage) => ({
      label: stage.label,
      colour: stage.colour,
      hollow: stage.given,
      values: sigmas(stage),
    }));
    return {
      ...common,
      type: 'bars',
      style: 'dots',
      x: { label: '' },
      y: size,
      categories: kept.map((i) => names[i]),
      counts,
      series,
    };
  }
  const [along, upright] = [kept.map((i) => places[i]), options.across === 'level'];
  const series = stages.map((stage, k) => ({
    ...styleOf(stage, kept.length),
    ...(upright ? { x: sigmas(stage), y: along } : { x: along, y: sigmas(stage) }),
    ...(k === 0 && { counts }),
  }));
  return {
    ...common,
    type: 'lines',
    series,
    ...(upright ? { x: size, y: axis, countsAlong: 'y' } : { x: axis, y: size, countsAlong: 'x' }),
  };
}

/** @param unit That of all its labels. Across variables or types there may be none, and then only correlations are drawn. */
export function matrixFigures(matrix: ProfileMatrix, unit: string | undefined, naming: Naming): Figure[] {
  const { labels, pairs, options } = matrix;
  if (!labels.some((_, i) => labels.some((_, j) => j < i && at(pairs, i, j) >= FEWEST_TO_DRAW))) return [];
  const [labelled, squared] = [labelsOf(matrix, naming), squaredUnit(unit)];
  const [correlation, ...others] = heatmaps(matrix, labelled, squared);
  if (!unit && options.across === 'variable')
    return [correlation, ...others.filter(({ colour }) => colour.label !== 'Covariance')];
  const whole = pairs.data.every((count) => count >= FEWEST_TO_DRAW);
  return [
    correlation,
    deviationFigure(matrix, labelled, unit),
    ...others,
    ...(whole ? [eigenvalueFigure(matrix, squared)] : []),
  ];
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
