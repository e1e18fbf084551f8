/** The perceived analysis error, on a grid and at the stations (Figs. 4 and 5). */
import { bin, extent as range, greatestIndex } from 'd3-array';
import { COLOURS } from '../../../figures/colours';
import type { Figure } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import type { Progress } from '../../../numerics/progress';
import { formatCount } from '../../../numerics/wording';
import { inSpace } from '../../../science/spatial/chords';
import { MENARD } from '../../shared/papers';
import type { Validation } from '../compute';
import { FIELDS, varianceAxis } from './estimates';

/** The grid has this many points, or fewer when each costs much. */
const GRID = { most: 5000, fewest: 600, flops: 1.5e9 };

function gridAround(x: number[], y: number[], geographic: boolean, points: number) {
  const [[west = 0, east = 0], [south = 0, north = 0]] = [range(x), range(y)];
  const squeeze = geographic ? Math.max(0.2, Math.cos(((south + north) * Math.PI) / 360)) : 1;
  const margin = 0.12 * Math.max((east - west) * squeeze, north - south) || 1;
  const side = geographic ? Math.min(margin / squeeze, (360 - east + west) / 2) : margin;
  const pole = geographic ? 89 : Infinity;
  const box = [
    west - side,
    east + side,
    Math.max(-pole, south - margin),
    Math.min(pole, north + margin),
  ] as const;
  const aspect = ((box[1] - box[0]) * squeeze) / (box[3] - box[2]);
  const axis = (from: number, to: number, count: number) =>
    Array.from({ length: Math.ceil(count) }, (_, i) => from + ((i + 0.5) * (to - from)) / Math.ceil(count));
  return {
    box,
    x: axis(box[0], box[1], Math.sqrt(points * aspect)),
    y: axis(box[2], box[3], Math.sqrt(points / aspect)),
  };
}

export async function mapFigures(
  { network, analyser, local, shown, unit }: Validation,
  progress: Progress,
): Promise<Figure[]> {
  const { geographic, sites, stations, times } = network;
  const { varianceB } = shown.estimates;
  const fullest = greatestIndex(times, (cycle) => cycle.sites.length) ?? 0;
  const present = [...times[fullest].sites];
  const unwrap = geographic ? longitudeWindow(sites.x).unwrap : (x: number) => x;
  const [x, y] = [present.map((site) => unwrap(sites.x[site])), present.map((site) => sites.y[site])];
  const grid = gridAround(
    x,
    y,
    geographic,
    Math.max(GRID.fewest, Math.min(GRID.most, GRID.flops / (local?.neighbours ?? present.length) ** 2)),
  );
  const points = inSpace({
    geographic,
    x: grid.y.flatMap(() => grid.x),
    y: grid.y.flatMap((v) => grid.x.map(() => v)),
  });
  const shares = analyser.perceived(shown, fullest, points, progress);
  const atStations = [...shown.times[fullest].perceived].map((share) => varianceB * share);
  const variance = varianceAxis('Perceived variance', unit);
  const when = `at the time with most stations (${formatCount(present.length, 'station')})`;
  const bins = bin().thresholds(Math.min(30, Math.ceil(2 * Math.sqrt(present.length))))(atStations);
  return [
    {
      type: 'map',
      id: 'perceived-map',
      title: 'Perceived analysis error variance',
      caption: `What the analysis takes its own error to be, ${when}. It is the true error only if B and R are right.`,
      note: MENARD.cite('eq. 23, Fig. 4'),
      fields: FIELDS,
      geographic,
      x: geographic ? { label: 'Longitude' } : { label: 'x', unit: 'km' },
      y: geographic ? { label: 'Latitude' } : { label: 'y', unit: 'km' },
      colour: { ...variance, scheme: 'sequential', min: 0, max: varianceB },
      cells: {
        x: grid.x,
        y: grid.y,
        values: grid.y.map((_, j) => grid.x.map((_, i) => varianceB * shares[j * grid.x.length + i])),
      },
      points: { label: 'Stations', x, y, names: present.map((site) => stations[sites.station[site]]) },
      outlines: geographic ? await coastlines(...grid.box) : undefined,
    },
    {
      type: 'histogram',
      id: 'perceived-histogram',
      title: 'Perceived variance at the stations',
      caption: `The stations ${when}. The line marks what an isolated station would have.`,
      note: MENARD.cite('Fig. 5'),
      fields: FIELDS,
      x: variance,
      y: { label: 'Stations', integer: true },
      edges: [...bins.map(({ x0 = 0 }) => x0), bins[bins.length - 1].x1 ?? 0],
      series: [{ label: 'Stations', colour: COLOURS.analysis, counts: bins.map(({ length }) => length) }],
      rules: [{ axis: 'x', value: (varianceB * shown.ratio) / (1 + shown.ratio), label: 'Isolated' }],
    },
  ];
}
