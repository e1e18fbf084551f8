import { interpolateRdBu, interpolateRdYlGn, interpolateViridis } from 'd3-scale-chromatic';
import type { ColourScale, HeatmapFigure, MapFigure } from '../figure';
import { extentOf, type Range } from './extent';

type Rgb = [red: number, green: number, blue: number];

const SHADES = 255;

function parseColour(css: string): Rgb {
  const parts = css.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(css.slice(at, at + 2), 16))
    : css.slice(4, -1).split(',').map(Number);
  return [parts[0], parts[1], parts[2]];
}

const ramp = (colourAt: (t: number) => string) =>
  Array.from({ length: SHADES }, (_, i) => parseColour(colourAt(i / (SHADES - 1))));

/** From low to high. */
export const RAMPS: Record<ColourScale['scheme'], Rgb[]> = {
  sequential: ramp(interpolateViridis),
  diverging: ramp((t) => interpolateRdBu(1 - t)),
  harm: ramp((t) => interpolateRdYlGn(1 - t)),
};

export const cssColour = (rgb: Rgb): string => `rgb(${rgb.join(',')})`;

/** The values at the two ends of the ramp; undefined when nothing has a value. */
export function colourRange(figure: HeatmapFigure | MapFigure): Range | undefined {
  const points = figure.type === 'map' ? figure.points?.values : undefined;
  const data = extentOf([...(figure.cells?.values ?? []), points ?? []]);
  if (!data) return undefined;
  const { scheme, min = data[0], max = data[1] } = figure.colour;
  if (scheme !== 'sequential') {
    const reach = Math.max(Math.abs(min), Math.abs(max)) || 1;
    return [-reach, reach];
  }
  const spare = Math.abs(min) / 10 || 1;
  return min < max ? [min, max] : [min, min + spare];
}

/** An index into a ramp. Values beyond the range take the colour of its end. */
export function shadeOf(value: number, [low, high]: Range): number {
  return Math.round((SHADES - 1) * Math.min(1, Math.max(0, (value - low) / (high - low))));
}
