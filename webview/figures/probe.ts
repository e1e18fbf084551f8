/** What lies under the pointer. */
import { least } from 'd3-array';
import { cellAt, cellEdges, isProfile, type Dimension } from '../../src/figures/drawing/extent';
import { barBox } from '../../src/figures/drawing/marks';
import type { Painter } from '../../src/figures/drawing/painter';
import type { Trace } from '../../src/figures/drawing/scene';
import { contains } from '../../src/figures/drawing/shapes';
import { formatDegrees, formatTime, namedTicks } from '../../src/figures/drawing/ticks';
import type { Axis, Band, Figure, Sample } from '../../src/figures/figure';
import { withUnit } from '../../src/numerics/units';
import { formatNumber } from '../../src/numerics/wording';

export interface Hit {
  /** In pixels. */
  x: number;
  y: number;
  title?: string;
  colour?: string;
  rows: [name: string, value: string][];
  case?: number;
}

type Spot = Record<Dimension, number>;

function quantity(value: Sample, { unit }: Pick<Axis, 'unit'>): string {
  return value === null ? 'no value' : withUnit(formatNumber(value, 5), unit);
}

function coordinate(figure: Figure, dimension: Dimension, value: number): [string, string] {
  const axis: Axis = figure[dimension];
  const name = namedTicks(figure, dimension)?.find((tick) => tick.value === value)?.label;
  if (name !== undefined) return [axis.label, name];
  if (figure.type === 'map' && figure.geographic) return [axis.label, formatDegrees(value, dimension, 5)];
  return [axis.label, axis.scale === 'time' ? `${formatTime(value)} UTC` : quantity(value, axis)];
}

function hitAt({ figure, pixel }: Painter, x: number, y: number): Hit {
  return { x: pixel.x(x), y: pixel.y(y), rows: [coordinate(figure, 'x', x), coordinate(figure, 'y', y)] };
}

function nearest({ pixel, area }: Painter, points: Pick<Trace, Dimension>, spot: Spot, reach: number) {
  let best = { index: -1, distance: reach };
  points.y.forEach((value, index) => {
    if (value === null) return;
    const [x, y] = [pixel.x(points.x[index]), pixel.y(value)];
    const distance = Math.hypot(x - spot.x, y - spot.y);
    if (distance < best.distance && contains(area, x, y)) best = { index, distance };
  });
  return best;
}

const between = (low: Sample, high: Sample, axis: Axis) => `${quantity(low, {})} to ${quantity(high, axis)}`;

function intervalRows(band: Band | undefined, index: number, axis: Axis, name: string): Hit['rows'] {
  const [low = null, high = null] = [band?.low[index], band?.high[index]];
  if (low !== null && high !== null) return [[name, between(low, high, axis)]];
  return low === null && high === null
    ? []
    : [[name, `${low === null ? 'up to' : 'from'} ${quantity(low ?? high, axis)}`]];
}

function traceHit(painter: Painter, trace: Trace, index: number): Hit {
  const { figure, axes, rows } = painter;
  const { band, xBand, counts, spans, colours, colour } = trace;
  const hit = hitAt(painter, trace.x[index] ?? 0, trace.y[index] ?? 0);
  if (rows) hit.rows[1] = [axes.x.label, quantity(trace.x[index], axes.x)];
  if (figure.type === 'bars') hit.rows[0] = coordinate(figure, 'x', index);
  else if (spans) hit.rows[0][1] = between(...spans[index], figure.x);
  // An interval follows its value, so a profile's level goes first.
  else if (figure.type === 'lines' && isProfile(figure)) hit.rows.reverse();
  hit.rows.push(
    ...intervalRows(band, index, axes.y, 'Interval'),
    ...intervalRows(xBand, index, axes.x, band ? `Interval of ${axes.x.label}` : 'Interval'),
  );
  if (counts) hit.rows.push(['Rows', formatNumber(counts[index])]);
  const hue = colours?.[index] ?? colour;
  return { ...hit, title: trace.label, colour: painter.colourOf(hue), case: trace.cases?.[index] };
}

/** A row answers along its whole length, name and count included, with the dot that is nearest. */
function probeRow(painter: Painter, spot: Spot): Hit | undefined {
  const { rows, area, pixel, value } = painter;
  const row = Math.round(value.y(spot.y));
  if (rows?.categories[row] === undefined) return undefined;
  const hits = painter.traces
    .filter((trace) => !trace.hidden && contains(area, pixel.x(trace.x[row]), area.top))
    .map((trace) => traceHit(painter, trace, row));
  const distance = ({ x, y }: Hit) => Math.hypot(x - spot.x, y - spot.y);
  const bare = { x: area.left, y: pixel.y(row), rows: [coordinate(rows, 'x', row)] };
  return { ...(least(hits, distance) ?? bare), case: rows.cases?.[row] };
}

function probeTraces(painter: Painter, spot: Spot): Hit | undefined {
  // A baseline must not take the click that is meant for a case.
  const selectable = painter.figure.type === 'lines' && painter.traces.some(({ cases }) => cases);
  const traces = painter.traces.filter(({ hidden, faint }) => !hidden && !(faint && selectable)).reverse();
  let reach = painter.figure.type === 'lines' ? 40 : 8;
  let hit: Hit | undefined;
  for (const trace of traces) {
    const { index, distance } = nearest(painter, trace, spot, reach);
    if (index >= 0) [hit, reach] = [traceHit(painter, trace, index), distance];
  }
  if (hit) return hit;
  const bars = traces.flatMap((trace) =>
    (trace.spans ?? []).flatMap((_, index) => {
      const box = barBox(painter, trace, index);
      if (!box || spot.x < box.left || spot.x > box.left + box.width) return [];
      return [{ trace, index, gap: Math.abs(painter.pixel.y(trace.y[index] ?? 0) - spot.y) || Infinity }];
    }),
  );
  const bar = bars.sort((a, b) => a.gap - b.gap).at(0);
  return bar && traceHit(painter, bar.trace, bar.index);
}

function probePoints(painter: Painter, spot: Spot): Hit | undefined {
  const { figure } = painter;
  if (figure.type !== 'map' || !figure.points) return undefined;
  const { x, y, values, names, label } = figure.points;
  const { index } = nearest(painter, figure.points, spot, figure.cells ? 6 : 20);
  if (index < 0) return undefined;
  const hit = hitAt(painter, x[index], y[index]);
  if (values) hit.rows.push([figure.colour.label, quantity(values[index], figure.colour)]);
  return { ...hit, title: names?.[index] ?? label };
}

function probeCells(painter: Painter, spot: Spot): Hit | undefined {
  const { figure, log, value } = painter;
  if (!('colour' in figure) || !figure.cells) return undefined;
  const { cells, colour } = figure;
  const [column, row] = (['x', 'y'] as const).map((d) =>
    cellAt(cellEdges(cells[d], log[d]), value[d](spot[d])),
  );
  if (column < 0 || row < 0) return undefined;
  const hit = hitAt(painter, cells.x[column], cells.y[row]);
  hit.rows.push([colour.label, quantity(cells.values[row][column], colour)]);
  return { ...hit, case: figure.type === 'heatmap' ? figure.cases?.[row][column] : undefined };
}

export function probe(painter: Painter, spot: Spot): Hit | undefined {
  if (painter.rows) return probeRow(painter, spot);
  if (!contains(painter.area, spot.x, spot.y)) return undefined;
  const cell = probeCells(painter, spot);
  const hit = probeTraces(painter, spot) ?? probePoints(painter, spot) ?? cell;
  if (!hit) return undefined;
  const place = contains(painter.area, hit.x, hit.y) ? {} : spot;
  return { ...hit, ...place, case: hit.case ?? cell?.case };
}
