/** A scene in its frame, and the way between its numbers and pixels. */
import type { Hue, Sample } from '../figure';
import type { Dimension, Range, Ranges } from './extent';
import type { Frame } from './frame';
import type { Box } from './labels';
import { seriesColour, type Ink } from './palette';
import type { Scene } from './scene';
import type { Measure } from './text';

/** What a surface brings to a scene. */
export interface Surface {
  ink: Ink;
  measure: Measure;
  /** The case that is marked. */
  selected?: number;
}

/** Marks need no more than this, so that a sparkline can do without a frame. */
export interface Plotter extends Scene, Omit<Surface, 'measure'> {
  area: Box;
  ranges: Ranges;
  /** NaN for a gap, and for what a log axis cannot show. */
  pixel: Record<Dimension, (value: Sample) => number>;
  value: Record<Dimension, (pixel: number) => number>;
  colourOf: (hue: Hue) => string;
}

export interface Painter extends Plotter, Surface {
  frame: Frame;
}

const FAR = 1e6;

export function scaleOf(range: Range, log: boolean, [start, end]: Range) {
  const measure = (value: Sample) =>
    value === null ? NaN : !log ? value : value > 0 ? Math.log(value) : NaN;
  const [low, high] = range.map(measure);
  return {
    pixel: (value: Sample) =>
      Math.max(-FAR, Math.min(FAR, start + (end - start) * ((measure(value) - low) / (high - low)))),
    value: (pixel: number) => {
      const measured = low + ((high - low) * (pixel - start)) / (end - start);
      return log ? Math.exp(measured) : measured;
    },
  };
}

export function plotterFor(scene: Scene, ink: Ink, area: Box, ranges: Ranges): Plotter {
  const scale = (d: Dimension, from: number, to: number) =>
    scaleOf(ranges[d], scene.log[d], scene.axes[d].reversed ? [to, from] : [from, to]);
  const [x, y] = [
    scale('x', area.left, area.left + area.width),
    scale('y', area.top + area.height, area.top),
  ];
  return {
    ...scene,
    ink,
    area,
    ranges,
    pixel: { x: x.pixel, y: y.pixel },
    value: { x: x.value, y: y.value },
    colourOf: (hue) => seriesColour(ink.kind, hue),
  };
}

/** During a pan, the ranges move within a frame that stays. */
export function painterFor(scene: Scene, surface: Surface, frame: Frame, ranges = frame.ranges): Painter {
  return { ...plotterFor(scene, surface.ink, frame.area, ranges), ...surface, frame };
}
