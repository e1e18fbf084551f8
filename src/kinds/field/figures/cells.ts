/** The figures of one cell size. */
import { COLOURS } from '../../../figures/colours';
import type { Figure, HistogramFigure, MapFigure } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import { binAxis } from '../../../science/departures/bins';
import { FEWEST_ROWS } from '../../shared/drawing';
import type { CellMeasurement } from '../compute/cells';

const fields = ['observations'];
const LABEL = 'Spread in the cell';
const MOST_DOTS = 10_000;

const sortedSpreads = ({ cells }: CellMeasurement) => Float64Array.from(cells, ({ rms }) => rms).sort();

async function mapFigure(measured: CellMeasurement): Promise<MapFigure> {
  const { geographic, unit, cells } = measured;
  const stride = Math.ceil(cells.length / MOST_DOTS);
  const shown = cells.filter((_, i) => i % stride === 0);
  const [x, y] = [0, 1].map((axis) => shown.map(({ centre }) => centre[axis]));
  const { west, east, unwrap } = longitudeWindow(x);
  const sorted = sortedSpreads(measured);
  return {
    type: 'map',
    id: 'cell-map',
    title: 'Map of the spread',
    caption: `Each dot is a cell, pooled over its times. Cells of under ${FEWEST_ROWS} rows are left out.${stride > 1 ? ` One cell in ${stride} is drawn.` : ''}`,
    fields,
    geographic,
    x: geographic ? { label: 'Longitude', unit: '°' } : { label: 'x', unit: 'km' },
    y: geographic ? { label: 'Latitude', unit: '°' } : { label: 'y', unit: 'km' },
    colour: {
      label: LABEL,
      unit,
      scheme: 'sequential',
      min: 0,
      max: sorted[Math.ceil(0.98 * (sorted.length - 1))] || 1,
    },
    points: { label: LABEL, x: geographic ? x.map(unwrap) : x, y, values: shown.map(({ rms }) => rms) },
    outlines: geographic ? await coastlines(west, east, Math.min(...y), Math.max(...y)) : undefined,
  };
}

function histogramFigure(measured: CellMeasurement): HistogramFigure {
  const { unit, subgridRms } = measured;
  const sorted = sortedSpreads(measured);
  const { width, length } = binAxis(
    0,
    sorted.at(-1) || 1,
    Math.max(12, Math.ceil(5 * Math.cbrt(sorted.length))),
  );
  const counts = new Array<number>(length).fill(0);
  for (const rms of sorted) counts[Math.floor(rms / width)]++;
  return {
    type: 'histogram',
    id: 'cell-histogram',
    title: 'How the spread differs between cells',
    caption: 'The wider the histogram, the less one error suits every cell.',
    fields,
    x: { label: LABEL, unit },
    y: { label: 'Cells', integer: true },
    edges: Array.from({ length: length + 1 }, (_, i) => i * width),
    series: [{ label: 'Cells', counts, colour: COLOURS.representation }],
    rules: [{ axis: 'x', value: subgridRms, label: 'Pooled' }],
  };
}

export async function cellFigures(measured: CellMeasurement): Promise<Figure[]> {
  const drawn = { ...measured, cells: measured.cells.filter(({ rows }) => rows >= FEWEST_ROWS) };
  if (drawn.cells.length < 2) return [];
  return [await mapFigure(drawn), histogramFigure(drawn)];
}
