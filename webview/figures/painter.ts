import type { Chart } from 'chart.js';
import type { Dimension } from '../../src/figures/drawing/extent';
import type { Box } from '../../src/figures/drawing/labels';
import type { Scene } from './scene';

/** A scene, and the way between its numbers and the canvas' pixels. */
export interface Painter extends Scene {
  context: CanvasRenderingContext2D;
  area: Box;
  /** NaN for a value that a log axis cannot show. */
  pixel: Record<Dimension, (value: number) => number>;
  value: Record<Dimension, (pixel: number) => number>;
}

export function painterFor(chart: Pick<Chart, 'ctx' | 'chartArea' | 'scales'>, scene: Scene): Painter {
  const toPixel = (d: Dimension) => (value: number) =>
    scene.log[d] && value <= 0 ? NaN : chart.scales[d].getPixelForValue(value);
  const toValue = (d: Dimension) => (pixel: number) => chart.scales[d].getValueForPixel(pixel) ?? NaN;
  const pixel = { x: toPixel('x'), y: toPixel('y') };
  return {
    ...scene,
    context: chart.ctx,
    area: chart.chartArea,
    pixel,
    value: { x: toValue('x'), y: toValue('y') },
  };
}

export interface Layer {
  paint: (painter: Painter) => void;
  /** How far it may reach beyond the axes, so that a mark on the edge is whole. */
  bleed?: number;
}

export function paintWithin(chart: Chart, scene: Scene, layers: Layer[]): void {
  const painter = painterFor(chart, scene);
  const { context, area } = painter;
  for (const { paint, bleed = 0 } of layers) {
    context.save();
    context.beginPath();
    context.rect(area.left - bleed, area.top - bleed, area.width + 2 * bleed, area.height + 2 * bleed);
    context.clip();
    paint(painter);
    context.restore();
  }
}

export function contains({ left, top, width, height }: Box, x: number, y: number): boolean {
  return x >= left - 0.5 && x <= left + width + 0.5 && y >= top - 0.5 && y <= top + height + 0.5;
}

/** Smaller dots for a crowd; the smallest are squares, which are far quicker to fill. */
export const dotRadius = (count: number): number =>
  count > 5000 ? 1.25 : count > 500 ? 2 : count > 60 ? 2.5 : 3.25;

export function fillDot(context: CanvasRenderingContext2D, x: number, y: number, radius: number): void {
  if (radius < 2) return context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fill();
}

/** Strokes the current path in the text's colour, with a halo that sets it off from any colour. */
export function strokeWithHalo({ context, theme }: Painter, width: number): void {
  Object.assign(context, { strokeStyle: theme.background, lineWidth: width + 2 }).stroke();
  Object.assign(context, { strokeStyle: theme.text, lineWidth: width }).stroke();
}
