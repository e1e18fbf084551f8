import { COLOURS } from '../../../figures/colours';
import type { Figure } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import { HODYSS, LIU } from '../../shared/papers';
import type { GridErrors } from '../compute/grid/errors';
import { inFileOrder } from '../compute/grid/limits';
import { referenceOf } from '../findings/grid';
import { OPERATOR_LABELS, OPERATOR_LOOKS, OPERATORS } from './operators';
import { pointMap, scaleTop, type PointMap } from './point-map';

const fields = ['data', 'coarsen', 'footprint', 'weights'];
const fitted = [...fields, 'regression'];

async function maps(errors: GridErrors): Promise<Figure[]> {
  const {
    scores,
    maps: { variance, bias, corrected },
  } = errors;
  const max = scaleTop(errors.spread);
  const reference = referenceOf(errors.experiment);
  const spread = { label: 'Standard deviation', squares: true, max };
  const all: (PointMap | undefined)[] = [
    scores && {
      id: 'error-map',
      title: 'Representation error',
      caption: `Where the error is large: the spread of each point about ${reference}, without its fixed bias.`,
      note: HODYSS.cite('eq. 2.17'),
      fields,
      ...variance,
      ...spread,
    },
    {
      id: 'bias-map',
      title: scores ? 'Bias' : 'Subgrid error',
      caption: `${scores ? 'The mean of each' : 'Each'} point less ${reference}.`,
      note: HODYSS.cite('eq. 2.17'),
      fields,
      label: scores ? 'Bias' : 'Difference',
      ...bias,
      squares: false,
    },
    scores?.corrected && {
      id: 'corrected-map',
      title: 'Error of the corrected operator',
      caption: 'On the held-out samples, with the scale of the map of representation error.',
      note: HODYSS.cite('§5'),
      fields: fitted,
      ...corrected,
      ...spread,
    },
  ];
  const drawn = await Promise.all(all.flatMap((map) => (map ? [pointMap(errors, map)] : [])));
  return drawn.filter((figure) => figure !== undefined);
}

function heldOutBars({ scores, grid }: GridErrors): Figure[] {
  if (!scores) return [];
  const names = OPERATORS.filter((name) => scores[name]);
  return [
    {
      type: 'bars',
      style: 'dots',
      id: 'held-out',
      title: 'Held-out error of each operator',
      caption:
        'The further left, the better. Each is trained on the first half of the samples, for its bias at least, and scored on the second.',
      note: HODYSS.cite('§5'),
      fields: fitted,
      x: { label: 'Operator' },
      y: { label: 'Rms error', unit: grid.unit, min: 0 },
      categories: names.map((name) => OPERATOR_LABELS[name]),
      series: [
        {
          label: 'Held-out rms',
          values: names.map((name) => scores[name]?.rms ?? null),
          colours: names.map((name) => OPERATOR_LOOKS[name].colour),
        },
      ],
    },
  ];
}

function kernel({ kernel: shown, blocks, grid }: GridErrors): Figure[] {
  if (!shown || shown.offsets.length === 1) return [];
  const { row, column, offsets, weights, intercept } = shown;
  const [ys, xs] = [0, 1].map((axis) =>
    [...new Set(offsets.map((offset) => offset[axis]))].sort((a, b) => a - b),
  );
  const values = ys.map((j) =>
    xs.map((i) => weights[offsets.findIndex(([down, across]) => down === j && across === i)]),
  );
  const within = (index: number, length: number) => ((index % length) + 0.5) / length - 0.5;
  const fit = Number.isFinite(intercept)
    ? `with an intercept of ${formatNumber(intercept)}`
    : 'which has no data';
  const [first, second] = inFileOrder(grid, [row, column]);
  const order = grid.turned ? " in the file's order" : '';
  const heading = {
    id: 'kernel',
    title: 'Kernel of the corrected operator',
    caption: `The weight on each cell for the point at row ${first}, column ${second}${order}, ${fit}.`,
    note: HODYSS.cite('a row of G_p in eq. 4.6'),
    fields: fitted,
    x: { label: 'Offset along the row', unit: 'blocks', integer: true },
  };
  if (ys.length === 1)
    return [
      {
        ...heading,
        type: 'lines',
        y: { label: 'Weight' },
        series: [
          {
            label: 'Weight',
            colour: OPERATOR_LOOKS.corrected.colour,
            x: xs,
            y: values[0],
            style: 'line-points',
          },
        ],
      },
    ];
  return [
    {
      ...heading,
      type: 'heatmap',
      y: { label: 'Offset in rows', unit: 'blocks', integer: true },
      cells: { x: xs, y: ys, values },
      colour: { label: 'Weight', scheme: 'diverging' },
      markers: [{ x: within(column, blocks.size.columns), y: within(row, blocks.size.rows), label: 'Point' }],
      equalAspect: true,
    },
  ];
}

function correlationFigure({ correlation, spacing }: GridErrors): Figure[] {
  if (correlation.length === 0) return [];
  const series = correlation.map(({ direction, distance, correlation }) => ({
    label: direction === 'columns' ? 'Along rows' : 'Along columns',
    colour: COLOURS.representation,
    dash: direction === 'columns' ? ('solid' as const) : ('dashed' as const),
    x: [0, ...distance],
    y: [1, ...correlation],
    style: 'line-points' as const,
  }));
  return [
    {
      type: 'lines',
      id: 'correlation',
      title: 'Correlation of representation error',
      caption:
        'Observations closer than where it falls below the line share part of their error. Distances use the median spacing.',
      note: LIU.cite('for the threshold of 0.15'),
      fields,
      x: { label: 'Distance', unit: spacing.unit },
      y: { label: 'Correlation' },
      series,
      rules: [{ axis: 'y', value: THINNING_CORRELATION, label: '0.15' }],
    },
  ];
}

export async function errorFigures(errors: GridErrors): Promise<Figure[]> {
  if (errors.subgridRms === 0) return kernel(errors);
  return [...(await maps(errors)), ...heldOutBars(errors), ...kernel(errors), ...correlationFigure(errors)];
}
