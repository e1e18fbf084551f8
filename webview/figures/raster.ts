/** The cells of heat maps and maps, and a map's outlines and points. */
import { cssColour, RAMPS, shadeOf } from '../../src/figures/drawing/colour-scale';
import { cellAt, cellEdges, type Dimension } from '../../src/figures/drawing/extent';
import { seriesColour } from '../../src/figures/drawing/palette';
import type { Cells, HeatmapFigure, MapFigure } from '../../src/figures/figure';
import { contains, dotRadius, fillDot, strokeWithHalo, type Painter } from './painter';

/** Looks up the cell under each pixel, so uneven, reversed and log axes need no case of their own. */
function paintCells(painter: Painter, { colour }: HeatmapFigure | MapFigure, cells: Cells): void {
  const { context, area, colours } = painter;
  const [width, height] = [area.width, area.height].map((size) => Math.round(size * window.devicePixelRatio));
  if (!colours || width < 1 || height < 1) return;
  const indices = (d: Dimension, count: number, start: number, size: number) => {
    const edges = cellEdges(cells[d], painter.log[d]);
    return Int32Array.from({ length: count }, (_, i) =>
      cellAt(edges, painter.value[d](start + ((i + 0.5) * size) / count)),
    );
  };
  const columns = indices('x', width, area.left, area.width);
  const rows = indices('y', height, area.top, area.height);
  const shades = new Uint32Array(
    Uint8Array.from(RAMPS[colour.scheme].flatMap((rgb) => [...rgb, 255])).buffer,
  );
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  rows.forEach((row, top) => {
    if (row < 0) return;
    if (row === rows[top - 1]) return void pixels.copyWithin(top * width, (top - 1) * width, top * width);
    const values = cells.values[row];
    for (let left = 0; left < width; left++) {
      const value = columns[left] < 0 ? null : values[columns[left]];
      if (value !== null) pixels[top * width + left] = shades[shadeOf(value, colours)];
    }
  });
  const bitmap = new OffscreenCanvas(width, height);
  bitmap.getContext('2d')?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, area.left, area.top, area.width, area.height);
}

function paintOutlines(painter: Painter, { outlines = [], cells }: MapFigure): void {
  const { context, pixel, theme } = painter;
  context.beginPath();
  for (const { x, y } of outlines) {
    x.forEach((value, i) => context[i === 0 ? 'moveTo' : 'lineTo'](pixel.x(value), pixel.y(y[i])));
  }
  context.lineJoin = 'round';
  if (cells) {
    Object.assign(context, { strokeStyle: '#ffffff70', lineWidth: 2.25 }).stroke();
    Object.assign(context, { strokeStyle: '#000000c0', lineWidth: 0.75 }).stroke();
  } else Object.assign(context, { strokeStyle: theme.muted, lineWidth: 0.75 }).stroke();
}

function paintPoints(
  { context, pixel, area, theme, colours }: Painter,
  { points, colour, cells }: MapFigure,
): void {
  if (!points) return;
  const { x, y, values } = points;
  const shades = RAMPS[colour.scheme].map(cssColour);
  const plain = values || cells ? theme.muted : seriesColour(theme.kind, 0);
  const radius = dotRadius(x.length) + (x.length > 500 ? 0 : 1);
  // A rim keeps the darkest and palest shades apart from the background.
  Object.assign(context, { strokeStyle: cells ? theme.background : theme.axis, lineWidth: 1 });
  for (let i = 0; i < x.length; i++) {
    const [left, top, value] = [pixel.x(x[i]), pixel.y(y[i]), values?.[i] ?? null];
    if (!contains(area, left, top)) continue;
    context.fillStyle = value === null || !colours ? plain : shades[shadeOf(value, colours)];
    fillDot(context, left, top, radius);
    if (x.length <= 2000) context.stroke();
  }
}

export function paintField(painter: Painter): void {
  const { figure } = painter;
  if (figure.type !== 'heatmap' && figure.type !== 'map') return;
  if (figure.cells) paintCells(painter, figure, figure.cells);
  if (figure.type !== 'map') return;
  paintOutlines(painter, figure);
  paintPoints(painter, figure);
}

export function paintSelectedCell(painter: Painter): void {
  const { figure, context, pixel, log, selected } = painter;
  if (figure.type !== 'heatmap' || !figure.cases) return;
  const x = cellEdges(figure.cells.x, log.x).map(pixel.x);
  const y = cellEdges(figure.cells.y, log.y).map(pixel.y);
  context.beginPath();
  figure.cases.forEach((cases, row) => {
    const column = cases.indexOf(selected);
    if (column >= 0) context.rect(x[column], y[row], x[column + 1] - x[column], y[row + 1] - y[row]);
  });
  strokeWithHalo(painter, 1.5);
}
