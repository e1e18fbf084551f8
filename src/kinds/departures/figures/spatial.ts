import { COLOURS } from '../../../figures/colours';
import type { Axis, Figure, Series } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import type { Table } from '../../../results/result';
import { correlationFunction } from '../../../science/correlation';
import { FIT_SHAPES, type Fit } from '../../../science/spatial/hollingsworth-lonnberg';
import { isFound } from '../../../science/spatial/sensitivity';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import type { Covariogram } from '../../../science/spatial/pairs';
import { soundSplit, type SpatialCovariances } from '../compute/spatial';
import { FEWEST_TO_DRAW } from './common';

export const SHAPE_NAMES = { gaussian: 'Gaussian', soar: 'SOAR', exponential: 'Exponential' };

const DISTANCE: Axis = { label: 'Distance', unit: 'km', min: 0 };
const BINS = ['spatial.binWidth', 'spatial.maxDistance'];
const DASHES = { gaussian: 'dashed', soar: 'solid', exponential: 'dotted' } as const;
/** Fewer bins make no curve. */
const FEWEST_BINS = 3;

/** The entries of a list for the bins that have pairs enough. */
const drawable = ({ pairs }: Covariogram, values: number[]) =>
  values.filter((_, i) => pairs[i] >= FEWEST_TO_DRAW);

function fittedCurve(fit: Fit, { options, soundFit }: SpatialCovariances): Series {
  const x = Array.from({ length: 101 }, (_, i) => (i * options.maxDistance) / 100);
  const rho = correlationFunction(fit);
  return {
    label: `${SHAPE_NAMES[fit.shape]} fit${soundFit ? '' : ' (not sound)'}`,
    x,
    y: x.map((r) => fit.varianceB * rho(r)),
    colour: soundFit ? 'plain' : 'bad',
  };
}

function covarianceFigure(spatial: SpatialCovariances, unit?: string): Figure {
  const { omb, fit, soundFit } = spatial;
  const [x, y, counts] = [omb.distance, omb.covariance, omb.pairs].map((values) => drawable(omb, values));
  return {
    type: 'lines',
    id: 'spatial-covariance',
    title: 'Covariance of O−B against distance',
    caption:
      'If observation errors are uncorrelated and the fit follows the nearest bins, it meets the axis at σ_b², and the step up to the variance of O−B is σ_o².',
    note: 'The method of Hollingsworth and Lönnberg (1986).',
    // Three scales say more of the same pairs.
    minor: !soundFit && soundSplit(spatial) !== undefined,
    fields: ['spatial', 'removeMean'],
    x: DISTANCE,
    y: { label: 'Covariance', unit },
    series: [
      { label: 'Pairs', x, y, counts, style: 'points', colour: COLOURS.background },
      ...(fit ? [fittedCurve(fit, spatial)] : []),
    ],
    countsAlong: 'x',
    markers: [
      { x: 0, y: omb.variance, label: `Variance of O−B = ${formatNumber(omb.variance)}` },
      ...(soundFit
        ? [{ x: 0, y: soundFit.varianceB, label: `σ_b² = ${formatNumber(soundFit.varianceB)}` }]
        : []),
    ],
  };
}

function sensitivityFigure({ variants }: SpatialCovariances, unit?: string): Figure[] {
  if (new Set(variants.filter(isFound).map(({ range }) => range)).size < 2) return [];
  const series = FIT_SHAPES.map((shape): Series => {
    const fits = variants.filter((each) => each.shape === shape);
    const y = fits.map((fit) => (isFound(fit) ? fit.varianceO : null));
    const x = fits.map(({ range }) => range);
    return {
      label: SHAPE_NAMES[shape],
      x,
      y,
      style: 'line-points',
      colour: COLOURS.observation,
      dash: DASHES[shape],
    };
  });
  return [
    {
      type: 'lines',
      id: 'spatial-sensitivity',
      title: 'How σ_o² depends on the shape and the range',
      caption: 'Where these fits of one scale disagree, none of them fixes σ_o².',
      minor: true,
      fields: BINS,
      x: { label: 'Range fitted', unit: 'km' },
      y: { label: 'σ_o²', unit },
      series,
    },
  ];
}

function correlationFigure({ errors }: SpatialCovariances): Figure[] {
  if (!errors?.correlation) return [];
  const { thinning } = errors;
  const [distance, correlation] = [errors.distance, errors.correlation].map((values) =>
    drawable(errors, values),
  );
  if (distance.length < FEWEST_BINS) return [];
  return [
    {
      type: 'lines',
      id: 'spatial-error-correlation',
      title: 'Correlation of observation error against distance',
      caption: 'It is diagnosed from O−A at one place and O−B at another, and holds only if B is right.',
      note: 'The threshold for thinning is that of Liu & Rabier (2002).',
      minor: true,
      fields: BINS,
      x: DISTANCE,
      y: { label: 'Correlation' },
      series: [
        {
          label: 'Diagnosed',
          colour: COLOURS.observation,
          x: [0, ...distance],
          y: [1, ...correlation],
          style: 'line-points',
        },
      ],
      rules: [{ axis: 'y', value: THINNING_CORRELATION, label: String(THINNING_CORRELATION) }],
      markers:
        thinning === undefined
          ? []
          : [{ x: thinning, y: THINNING_CORRELATION, label: `${formatNumber(thinning)} km` }],
    },
  ];
}

function pairsFigure({ omb, options }: SpatialCovariances): Figure {
  const counts = new Array<number>(Math.max(...omb.bin) + 1).fill(0);
  omb.bin.forEach((bin, k) => (counts[bin] = omb.pairs[k]));
  const edge = (bin: number) => Math.min(bin * options.binWidth, options.maxDistance);
  return {
    type: 'histogram',
    id: 'spatial-pairs',
    title: 'Pairs in each bin',
    caption: 'These weight the fit of one scale, so the fullest bins count for most.',
    minor: true,
    fields: BINS,
    x: DISTANCE,
    y: { label: 'Pairs' },
    edges: [...counts.keys(), counts.length].map(edge),
    series: [{ label: 'Pairs', counts, colour: 'plain' }],
  };
}

/** `unit` is that of a variance. */
export function spatialFigures(spatial: SpatialCovariances, unit?: string): Figure[] {
  if (drawable(spatial.omb, spatial.omb.bin).length < FEWEST_BINS) return [];
  return [
    covarianceFigure(spatial, unit),
    ...sensitivityFigure(spatial, unit),
    ...correlationFigure(spatial),
    pairsFigure(spatial),
  ];
}

/** `unit` is that of a variance. */
export function fitTable({ variants }: SpatialCovariances, unit?: string): Table {
  return {
    id: 'spatial-fits',
    title: 'Hollingsworth-Lönnberg fits',
    columns: [
      { label: 'Shape' },
      { label: 'Range', unit: 'km' },
      { label: 'σ_o²', unit },
      { label: 'σ_b²', unit },
      { label: 'Length', unit: 'km' },
      { label: 'Misfit', unit },
    ],
    rows: variants.map((fit) => [
      `${SHAPE_NAMES[fit.shape]}${fit.bound ? ' (on a bound)' : ''}`,
      ...[fit.range, fit.varianceO, fit.varianceB, fit.length, fit.misfit],
    ]),
  };
}
