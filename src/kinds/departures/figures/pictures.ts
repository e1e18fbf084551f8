/** The selected group's profile, time series and map. */
import { COLOURS } from '../../../figures/colours';
import type { Axis, Figure, Hue, LinesFigure, MapFigure, Series } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import { coarsen, occupied, type Bins } from '../../../science/departures/bins';
import { blocksAbout, momentsOfBin, type BinnedMoments } from '../../../science/departures/blocks';
import { desroziersValue } from '../../../science/departures/desroziers';
import { centred } from '../../../science/departures/moments';
import type { Diagnosis, Group } from '../compute';
import type { Along } from '../compute/picture-sums';
import { FEWEST_TO_DRAW, FIELDS } from './common';
import { levelAxis } from './group-axis';
import { histogramFigure } from './histogram';

/** Bins are widened until they hold this many rows on average, unless few are left. */
const ROWS_IN_A_BIN = 25;
const FEW_BINS = 12;
const MOST_DOTS = 1200;
/** Bins and cells are widened until this share of the rows lies in those that can be drawn. */
const COVERED = 0.8;
/** Fewer points make no curve and no map. */
const FEWEST_POINTS = 3;

interface Curve {
  label: string;
  colour: Hue;
  at: number[];
  counts: number[];
  values: number[];
}

const rowsIn = (bins: Float64Array[]) => bins.reduce((sum, [n]) => sum + n, 0);
const drawable = (bins: Float64Array[]) => bins.filter(([n]) => n >= FEWEST_TO_DRAW);

/** The finest bins of which at most `most` have rows, and most rows lie in those that can be drawn. */
function widened(bins: Bins, most = Infinity): Bins {
  let wide = bins;
  for (let limit = Math.max(bins.x.length, bins.y.length); limit > 2;) {
    const found = occupied(wide);
    if (found.length <= most && rowsIn(drawable(found)) >= COVERED * rowsIn(found)) break;
    limit = Math.max(2, Math.floor(0.7 * limit));
    wide = coarsen(bins, limit);
  }
  return wide;
}

function binsToDraw(blocks: BinnedMoments | undefined, most: number): Float64Array[] {
  if (!blocks) return [];
  const { bins } = blocksAbout(blocks, [0, 0]);
  const wanted = Math.min(most, Math.max(FEW_BINS, rowsIn(occupied(bins)) / ROWS_IN_A_BIN));
  return drawable(occupied(widened(bins, wanted)));
}

function curvesAlong({ all, paired }: Along, most: number, centre: boolean): Curve[] {
  const [every, both] = [binsToDraw(all, most), binsToDraw(paired, most)];
  if (every.length < FEWEST_POINTS) return [];
  const curve = (label: string, colour: Hue, bins: Float64Array[], of: (sums: Float64Array) => number) => ({
    label,
    colour,
    at: bins.map((sums) => sums[6] / sums[0]),
    counts: bins.map(([n]) => n),
    values: bins.map(of),
  });
  // A negative estimate has no root, and leaves a gap.
  const sigmaO = (sums: Float64Array) => {
    const moments = momentsOfBin(sums, [0, 0]);
    return Math.sqrt(desroziersValue(centre ? centred(moments) : moments, 'varianceO'));
  };
  return [
    curve('rms O−B', COLOURS.background, every, ([n, , , bb]) => Math.sqrt(Math.max(0, bb) / n)),
    curve('rms O−A', COLOURS.analysis, both, ([n, , , , , aa]) => Math.sqrt(Math.max(0, aa) / n)),
    curve('Bias', COLOURS.bias, every, ([n, b]) => b / n),
    curve('Diagnosed σ_o', COLOURS.observation, both, sigmaO),
  ].filter(({ values }) => values.some(Number.isFinite));
}

const styleOf = ({ label, colour, at, counts }: Curve, index: number): Omit<Series, 'x' | 'y'> => ({
  label,
  colour,
  counts: index === 0 ? counts : undefined,
  style: at.length > 60 ? 'line' : 'line-points',
});

/** Sparse data are dots at the mean place of each cell's rows; dense data fill their cells. */
function mapContent(bins: Bins): Pick<MapFigure, 'cells' | 'points'> {
  const found = drawable(occupied(bins));
  if (found.length <= MOST_DOTS) {
    const [x, y, values] = [1, 2, 3].map((k) => found.map((sums) => sums[k] / sums[0]));
    return { points: { label: 'Mean O−B', x, y, values } };
  }
  const [x, y] = [bins.x, bins.y].map(({ first, width, length }) =>
    Array.from({ length }, (_, i) => (first + i + 0.5) * width),
  );
  const mean = (at: number) => (bins.sums[at] >= FEWEST_TO_DRAW ? bins.sums[at + 3] / bins.sums[at] : null);
  return { cells: { x, y, values: y.map((_, j) => x.map((_, i) => mean((j * x.length + i) * bins.depth))) } };
}

/** A colour range that a few wild cells do not stretch. */
function colourLimit(bins: Bins): number {
  const sizes = Float64Array.from(drawable(occupied(bins)), (sums) => Math.abs(sums[3] / sums[0])).sort();
  return sizes[Math.ceil(0.98 * (sizes.length - 1))] || 1;
}

/** Dots are moved so that a region across the date line stays in one piece. */
async function onGlobe({ cells, points }: Pick<MapFigure, 'cells' | 'points'>) {
  const moved = points && { ...points, x: points.x.map(longitudeWindow(points.x).unwrap) };
  const { x = [], y = [] } = moved ?? cells ?? {};
  const outlines = await coastlines(Math.min(...x), Math.max(...x), Math.min(...y), Math.max(...y));
  return { cells, points: moved, outlines };
}

async function mapFigure({ unit }: Group, { pictures }: Diagnosis): Promise<MapFigure[]> {
  const fine = pictures?.globe ?? pictures?.plane;
  const bins = fine && widened(fine);
  if (!bins || drawable(occupied(bins)).length < FEWEST_POINTS) return [];
  const geographic = fine === pictures?.globe;
  const limit = colourLimit(bins);
  return [
    {
      type: 'map',
      id: 'map',
      title: 'Map of the bias',
      caption: `Each mark is the mean of at least ${FEWEST_TO_DRAW} nearby rows. Look for regions of one sign.`,
      fields: FIELDS,
      geographic,
      x: geographic ? { label: 'Longitude', unit: '°' } : { label: 'x', unit: 'km' },
      y: geographic ? { label: 'Latitude', unit: '°' } : { label: 'y', unit: 'km' },
      colour: { label: 'Mean O−B', unit, scheme: 'diverging', min: -limit, max: limit },
      ...(geographic ? await onGlobe(mapContent(bins)) : mapContent(bins)),
    },
  ];
}

export async function pictureFigures(diagnosis: Diagnosis): Promise<Figure[]> {
  const { pictures, inventory, experiment, naming, roles } = diagnosis;
  if (!pictures) return [];
  const group = diagnosis.groups[diagnosis.selected];
  const departure: Axis = { label: 'Departure', unit: group.unit };
  const centre = experiment.removeMean !== 'none';
  const { factor } = naming.level;
  const levels = curvesAlong(pictures.level, 40, centre);
  const caption = `Each point is a bin of at least ${FEWEST_TO_DRAW} rows.`;
  const common = { type: 'lines', fields: FIELDS, caption } as const;
  const profile: LinesFigure = {
    ...common,
    id: 'profile',
    title: 'Profile of the departures',
    // Groups by level have a profile of their own, of which this is one layer.
    minor: roles.includes('level'),
    x: departure,
    y: levelAxis(
      naming.level,
      levels.flatMap(({ at }) => at.map((level) => factor * level)),
    ),
    countsAlong: 'y',
    series: levels.map((each, i) => ({
      ...styleOf(each, i),
      x: each.values,
      y: each.at.map((level) => factor * level),
    })),
  };
  const history: LinesFigure = {
    ...common,
    id: 'time-series',
    title: 'Departures over time',
    countsAlong: 'x',
    x: inventory.times === 'dates' ? { label: 'Time', scale: 'time' } : { label: 'Time' },
    y: departure,
    series: curvesAlong(pictures.time, 200, centre).map((each, i) => ({
      ...styleOf(each, i),
      x: each.at,
      y: each.values,
    })),
  };
  const drawn = (figure: LinesFigure) => (figure.series.length > 0 ? [figure] : []);
  return [
    ...drawn(profile),
    ...histogramFigure(group, pictures, departure.unit),
    ...(await mapFigure(group, diagnosis)),
    ...drawn(history),
  ];
}
