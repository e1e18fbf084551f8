/** The selected group's profile, time series and map. */
import type { Axis, Figure, MapFigure, Series } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import { coarsen, occupied, type Bins } from '../../../science/departures/bins';
import { blocksAbout, momentsOfBin, type BinnedMoments } from '../../../science/departures/blocks';
import { desroziersValue } from '../../../science/departures/desroziers';
import { centred } from '../../../science/departures/moments';
import type { Diagnosis, Group } from '../compute';
import type { Along } from '../compute/picture-sums';
import { FIELDS } from './groups';
import { histogramFigure } from './histogram';

/** Bins are widened until they hold this many rows on average, unless few are left. */
const ROWS_IN_A_BIN = 25;
const FEW_BINS = 12;
const MOST_DOTS = 1200;

interface Curve {
  label: string;
  colour: number;
  at: number[];
  values: number[];
}

function binsToDraw(blocks: BinnedMoments | undefined, most: number): Float64Array[] {
  if (!blocks) return [];
  const { bins } = blocksAbout(blocks, [0, 0]);
  let found = occupied(bins);
  const rows = found.reduce((sum, [n]) => sum + n, 0);
  const wanted = Math.min(most, Math.max(FEW_BINS, rows / ROWS_IN_A_BIN));
  for (let limit = bins.x.length; found.length > wanted; limit = Math.ceil(limit / 2))
    found = occupied(coarsen(bins, limit));
  return found;
}

function curvesAlong({ all, paired }: Along, most: number, centre: boolean): Curve[] {
  const [every, both] = [binsToDraw(all, most), binsToDraw(paired, most)];
  if (every.length < 2) return [];
  const curve = (
    label: string,
    colour: number,
    bins: Float64Array[],
    of: (sums: Float64Array) => number,
  ) => ({
    label,
    colour,
    at: bins.map((sums) => sums[6] / sums[0]),
    values: bins.map(of),
  });
  // A negative estimate has no root, and leaves a gap.
  const sigmaO = (sums: Float64Array) => {
    const moments = momentsOfBin(sums, [0, 0]);
    return sums[0] < 5 ? NaN : Math.sqrt(desroziersValue(centre ? centred(moments) : moments, 'varianceO'));
  };
  return [
    curve('rms O−B', 0, every, ([n, , , bb]) => Math.sqrt(Math.max(0, bb) / n)),
    curve('rms O−A', 1, both, ([n, , , , , aa]) => Math.sqrt(Math.max(0, aa) / n)),
    curve('Mean O−B', 2, every, ([n, b]) => b / n),
    curve('Estimated σ_o', 3, both, sigmaO),
  ].filter(({ values }) => values.some(Number.isFinite));
}

const styleOf = ({ label, colour, at }: Curve): Omit<Series, 'x' | 'y'> => ({
  label,
  colour,
  style: at.length > 60 ? 'line' : 'line-points',
});

/** Sparse data are dots at the mean place of each cell's rows; dense data fill their cells. */
function mapContent(bins: Bins): Pick<MapFigure, 'cells' | 'points'> {
  const found = occupied(bins);
  if (found.length <= MOST_DOTS) {
    const [x, y, values] = [1, 2, 3].map((k) => found.map((sums) => sums[k] / sums[0]));
    return { points: { label: 'Mean O−B', x, y, values } };
  }
  const [x, y] = [bins.x, bins.y].map(({ first, width, length }) =>
    Array.from({ length }, (_, i) => (first + i + 0.5) * width),
  );
  const mean = (at: number) => (bins.sums[at] > 0 ? bins.sums[at + 3] / bins.sums[at] : null);
  return { cells: { x, y, values: y.map((_, j) => x.map((_, i) => mean((j * x.length + i) * bins.depth))) } };
}

/** A colour range that a few wild cells do not stretch. */
function colourLimit(bins: Bins): number {
  const sizes = Float64Array.from(occupied(bins), (sums) => Math.abs(sums[3] / sums[0])).sort();
  return sizes[Math.ceil(0.98 * (sizes.length - 1))] || 1;
}

/** Dots are moved so that a region across the date line stays in one piece. */
async function onGlobe({ cells, points }: Pick<MapFigure, 'cells' | 'points'>) {
  const moved = points && { ...points, x: points.x.map(longitudeWindow(points.x).unwrap) };
  const { x = [], y = [] } = moved ?? cells ?? {};
  const outlines = await coastlines(Math.min(...x), Math.max(...x), Math.min(...y), Math.max(...y));
  return { cells, points: moved, outlines };
}

async function mapFigure({ name, unit }: Group, { pictures }: Diagnosis): Promise<MapFigure[]> {
  const bins = pictures?.globe ?? pictures?.plane;
  if (!bins || occupied(bins).length < 2) return [];
  const geographic = bins === pictures?.globe;
  const limit = colourLimit(bins);
  return [
    {
      type: 'map',
      id: 'map',
      title: `Map of the bias: ${name}`,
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
  const { pictures, inventory, experiment } = diagnosis;
  if (!pictures) return [];
  const group = diagnosis.groups[diagnosis.selected];
  const departure: Axis = { label: 'Departure', unit: group.unit };
  const centre = experiment.removeMean !== 'none';
  const { label = 'Level', unit, downward } = inventory.level ?? {};
  const common = { type: 'lines', fields: FIELDS } as const;
  const profile: Figure = {
    ...common,
    id: 'profile',
    title: `Profile: ${group.name}`,
    x: departure,
    y: { label, unit, reversed: downward },
    series: curvesAlong(pictures.level, 40, centre).map((each) => ({
      ...styleOf(each),
      x: each.values,
      y: each.at,
    })),
  };
  const history: Figure = {
    ...common,
    id: 'time-series',
    title: `Time series: ${group.name}`,
    x: inventory.times === 'dates' ? { label: 'Time', scale: 'time' } : { label: 'Time' },
    y: departure,
    series: curvesAlong(pictures.time, 200, centre).map((each) => ({
      ...styleOf(each),
      x: each.at,
      y: each.values,
    })),
  };
  return [
    ...histogramFigure(group, pictures, departure.unit),
    ...[profile, history].filter(({ series }) => series.length > 0),
    ...(await mapFigure(group, diagnosis)),
  ];
}
