/** The axes, and the room that they need. */
import { formatAxisLabel } from '../axis-label';
import { unitAspect } from '../drawing/extent';
import type { Box } from '../drawing/labels';
import { axisTicks, namedTicks } from '../drawing/ticks';
import type { Figure } from '../figure';
import { tag } from '../markup';
import { clipText, INKS, LINE_HEIGHT, point, text, textWidth, viewOf, type Canvas } from './canvas';

const LONGEST_NAME = 170;
const SLANT = 40;

interface Frame {
  area: Box;
  /** The room under the area for ticks and the axis' name. */
  foot: number;
  /** Names along x are too long to lie flat. */
  slanted: boolean;
}

const widest = (labels: { label: string }[] = []) =>
  Math.min(
    LONGEST_NAME,
    labels.reduce((most, { label }) => Math.max(most, textWidth(label)), 0),
  );

/** Fits the plotting area into a width, and at most a height. */
export function frameFor(figure: Figure, width: number, top: number, height: number): Frame {
  const [x, y] = [viewOf(figure, 'x'), viewOf(figure, 'y')];
  const names = namedTicks(figure, 'x') ?? [];
  const gutter = widest(axisTicks(figure, 'y', { ...y, pixels: height })) + LINE_HEIGHT + 16;
  const slanted = names.length * (widest(names) + 6) > width - gutter;
  const left = slanted ? Math.max(gutter, 0.7 * widest(names.slice(0, 1))) : gutter;
  const area = { left, top, width: width - left - 20, height };
  const unit = unitAspect(figure, y.range);
  if (unit) {
    const shape = (unit * (x.range[1] - x.range[0])) / (y.range[1] - y.range[0]);
    const fitted = Math.min(area.width, height * shape);
    Object.assign(area, { left: left + (area.width - fitted) / 2, width: fitted, height: fitted / shape });
  }
  return { area, slanted, foot: (slanted ? 0.65 * widest(names) : 0) + 2 * LINE_HEIGHT + 10 };
}

export function axes(
  { area, pixel, theme }: Canvas,
  figure: Figure,
  { slanted, foot }: Frame,
): { under: string; over: string } {
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  const xs = axisTicks(figure, 'x', { ...viewOf(figure, 'x'), pixels: area.width }).map((tick) => ({
    ...tick,
    at: pixel.x(tick.value),
  }));
  const ys = axisTicks(figure, 'y', { ...viewOf(figure, 'y'), pixels: area.height }).map((tick) => ({
    ...tick,
    at: pixel.y(tick.value),
  }));
  const grid = [
    ...(figure.type === 'bars' ? [] : xs).map(({ at }) => `M${point(at, area.top)}L${point(at, bottom)}`),
    ...ys.map(({ at }) => `M${point(area.left, at)}L${point(right, at)}`),
  ];
  const marks = [
    ...xs.map(({ at }) => `M${point(at, bottom)}v4`),
    ...ys.map(({ at }) => `M${point(area.left, at)}h-4`),
  ];
  const spine = `M${point(area.left, area.top)}L${point(area.left, bottom)}L${point(right, bottom)}`;
  const below = bottom + LINE_HEIGHT;
  const xLabels = xs.map(({ at, label }) =>
    slanted
      ? text(clipText(label, LONGEST_NAME), {
          transform: `translate(${point(at + 3, below - 2)}) rotate(${-SLANT})`,
          'text-anchor': 'end',
        })
      : text(label, { x: at, y: below, 'text-anchor': 'middle' }),
  );
  const yLabels = ys.map(({ at, label }) =>
    text(clipText(label, LONGEST_NAME), { x: area.left - 7, y: at + 4, 'text-anchor': 'end' }),
  );
  const upright = `translate(${point(Math.max(12, area.left - widest(ys) - 16), area.top + area.height / 2)}) rotate(-90)`;
  const names = [
    text(formatAxisLabel(figure.x), {
      x: area.left + area.width / 2,
      y: bottom + foot - 8,
      'text-anchor': 'middle',
    }),
    text(formatAxisLabel(figure.y), { transform: upright, 'text-anchor': 'middle' }),
  ];
  return {
    under: tag('path', { d: grid.join(''), stroke: INKS[theme].grid }),
    over:
      tag('path', {
        d: spine + marks.join(''),
        stroke: INKS[theme].text,
        'stroke-width': 0.8,
        fill: 'none',
      }) + [...xLabels, ...yLabels, ...names].join(''),
  };
}
