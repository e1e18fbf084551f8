/** The findings and figures of one cell size. */
import type { HistogramFigure, MapFigure } from '../../../figures/figure';
import { coastlines, longitudeWindow } from '../../../figures/maps';
import { formatCount, formatNumber } from '../../../numerics/wording';
import { binAxis } from '../../../science/departures/bins';
import type { Detail } from '../../kind';
import type { Estimate } from '../compute/cells';
import type { Gathered } from '../compute/cells/gather';
import type { CellsSection } from '../schema/cells';

const fields = ['observations'];
const LABEL = 'Spread in the cell';
const MOST_DOTS = 10_000;

const sortedSpreads = ({ places }: Estimate) => Float64Array.from(places, ({ rms }) => rms).sort();

async function mapFigure(estimate: Estimate, { geographic = true, unit }: Gathered): Promise<MapFigure> {
  const stride = Math.ceil(estimate.places.length / MOST_DOTS);
  const shown = estimate.places.filter((_, i) => i % stride === 0);
  const [x, y] = [0, 1].map((axis) => shown.map(({ centre }) => centre[axis]));
  const { west, east, unwrap } = longitudeWindow(x);
  const sorted = sortedSpreads(estimate);
  return {
    type: 'map',
    id: 'cell-map',
    title: 'Map of the spread',
    caption: `Each dot is a cell, pooled over its times.${stride > 1 ? ` One cell in ${stride} is drawn.` : ''}`,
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

function histogramFigure(estimate: Estimate, unit?: string): HistogramFigure {
  const sorted = sortedSpreads(estimate);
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
    fields,
    x: { label: LABEL, unit },
    y: { label: 'Cells', integer: true },
    edges: Array.from({ length: length + 1 }, (_, i) => i * width),
    series: [{ label: 'Cells', counts }],
    rules: [{ axis: 'x', value: estimate.values.subgridRms, label: 'Pooled' }],
  };
}

function sentences(
  { values }: Estimate,
  { cellSize, instrumentError, of }: CellsSection,
  unit?: string,
): string[] {
  const amount = (value: number) => formatNumber(value) + (unit ? ` ${unit}` : '');
  const within = (ends?: number[]) =>
    ends ? ` (95% interval ${formatNumber(ends[0])} to ${amount(ends[1])})` : '';
  const { representationRms, stationOffsetRms } = values;
  const spread = `Inside cells of ${formatNumber(cellSize)} km, ${of === 'omb' ? 'the departures' : 'the observations'} spread by ${amount(values.subgridRms)}${within(values.subgridInterval)}, from ${formatCount(values.count, 'row')} in ${formatCount(values.cells, 'cell')}.`;
  const removed = [
    instrumentError > 0 && `the instrument error (σ_i = ${amount(instrumentError)})`,
    stationOffsetRms !== undefined && `the stations' own offsets (${amount(stationOffsetRms)})`,
  ].filter(Boolean);
  return [
    spread,
    removed.length > 0 &&
      representationRms !== undefined &&
      `Less ${removed.join(' and ')}, the representation error is ${amount(representationRms)}${within(values.representationInterval)}.`,
    instrumentError === 0 &&
      "This still includes the instrument's error: give observations.instrumentError to remove it.",
  ].filter((text) => typeof text === 'string');
}

export async function detailOf(
  estimate: Estimate,
  gathered: Gathered,
  section: CellsSection,
): Promise<Detail> {
  const { unit } = gathered;
  const { representationRms, subgridRms, cells, count } = estimate.values;
  return {
    unit,
    headline: [
      ...(representationRms === undefined
        ? []
        : [{ label: 'Representation error', value: representationRms, unit }]),
      { label: 'Spread in a cell', value: subgridRms, unit },
      { label: 'Cells', value: cells },
      { label: 'Observations', value: count },
    ],
    findings: sentences(estimate, section, unit).map((text) => ({ text })),
    figures: [await mapFigure(estimate, gathered), histogramFigure(estimate, unit)],
    tables: [],
  };
}
