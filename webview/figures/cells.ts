/** The cells of heat maps and maps. */
import { rampOf, shadeOf } from '../../src/figures/drawing/colour-scale';
import { cellAt, cellEdges, type Dimension } from '../../src/figures/drawing/extent';
import type { Painter } from '../../src/figures/drawing/painter';

/** Looks up the cell under each pixel, so uneven, reversed and log axes need no case of their own. */
export function paintCells(context: CanvasRenderingContext2D, painter: Painter): void {
  const { figure, area, colours, ink } = painter;
  if (!('colour' in figure) || !figure.cells) return;
  const { cells, colour } = figure;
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
    Uint8Array.from(rampOf(colour.scheme, ink.kind).flatMap((rgb) => [...rgb, 255])).buffer,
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
