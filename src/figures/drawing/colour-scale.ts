import { scaleLinear } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import type { ColourScale, HeatmapFigure, MapFigure } from '../figure';
import { extentOf, type Range } from './extent';
import { isDark, type ThemeKind } from './palette';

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

const through = (...stops: string[]) =>
  ramp(
    scaleLinear(
      stops.map((_, i) => i / (stops.length - 1)),
      stops,
    ),
  );

type Scheme = ColourScale['scheme'];

/** Zero is near the background on either theme, so that what is far from zero stands out. */
const STOPS: Record<Exclude<Scheme, 'sequential'>, Record<'light' | 'dark', string[]>> = {
  diverging: {
    light: ['#123f8c', '#3f83d2', '#a6c9ee', '#f4f4f2', '#f6cf8a', '#d98c14', '#7f4a00'],
    dark: ['#b5dcff', '#4a9af0', '#2b5a94', '#333436', '#855a1c', '#dd951c', '#ffdf9e'],
  },
  harm: {
    light: ['#00695f', '#23a394', '#9ddbd0', '#f4f4f2', '#f7b49c', '#dc5638', '#96140c'],
    dark: ['#8ff2e2', '#27b8a4', '#1f6e66', '#333436', '#853528', '#dc4c34', '#ff8f70'],
  },
};

const ramps = new Map<string[] | undefined, Rgb[]>();

/** From low to high. */
export function rampOf(scheme: Scheme, theme: ThemeKind): Rgb[] {
  const stops = scheme === 'sequential' ? undefined : STOPS[scheme][isDark(theme) ? 'dark' : 'light'];
  const shades = ramps.get(stops) ?? (stops ? through(...stops) : ramp(interpolateViridis));
  ramps.set(stops, shades);
  return shades;
}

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
