/** Rules, markers and the legend. */
import { placeLabel, type Box } from '../drawing/labels';
import { seriesColour, type ThemeKind } from '../drawing/palette';
import type { Figure, Hue, Series } from '../figure';
import { tag } from '../markup';
import { clipText, dots, INKS, LINE_HEIGHT, point, text, textWidth, type Canvas } from './canvas';
import { strokeOf } from './marks';

export function annotations({ area, pixel, theme }: Canvas, figure: Figure): string {
  const { text: ink, background } = INKS[theme];
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  const inside = (x: number, y: number) =>
    x >= area.left - 1 && x <= right + 1 && y >= area.top - 1 && y <= bottom + 1;
  const taken: Box[] = [];
  const labelAt = (left: number, top: number, label: string) => {
    const box = placeLabel({ left, top, width: textWidth(label), height: 13 }, area, taken);
    taken.push(box);
    const where = { x: box.left, y: box.top + 10 };
    return (
      text(label, { ...where, stroke: background, 'stroke-width': 3, opacity: 0.8 }) + text(label, where)
    );
  };
  const rules = (('rules' in figure && figure.rules) || []).map(({ axis, value, label }) => {
    const [x, y] = axis === 'x' ? [pixel.x(value), area.top] : [right, pixel.y(value)];
    const d = `M${point(x, y)}L${axis === 'x' ? point(x, bottom) : point(area.left, y)}`;
    return inside(x, y)
      ? tag('path', { d, stroke: ink, 'stroke-width': 0.8, 'stroke-dasharray': '3 3' }) + labelAt(x, y, label)
      : '';
  });
  const markers = (('markers' in figure && figure.markers) || []).map((marker) => {
    const [x, y] = [pixel.x(marker.x), pixel.y(marker.y)];
    return inside(x, y)
      ? tag('path', { d: `M${point(x, y - 5)}l5 5-5 5-5-5z`, fill: ink, stroke: background }) +
          labelAt(x, y, marker.label)
      : '';
  });
  return [...rules, ...markers].join('');
}

type Key = Pick<Series, 'label' | 'colour' | 'dash' | 'faint'> & { style?: Series['style'] | 'bar' };

function keysOf(figure: Figure): Key[] {
  if (figure.type === 'lines') return figure.series;
  if (figure.type === 'map') return [];
  const solid =
    figure.type === 'heatmap' ? [] : figure.series.map((series): Key => ({ ...series, style: 'bar' }));
  return [...solid, ...(('curves' in figure && figure.curves) || [])];
}

function swatch(key: Key, colour: string, x: number, y: number): string {
  if (key.style === 'bar')
    return tag('path', {
      d: `M${point(x + 5, y - 5)}h10v10h-10z`,
      fill: colour,
      opacity: key.faint ? 0.35 : undefined,
    });
  const line =
    key.style === 'points' ? '' : tag('path', { d: `M${point(x, y)}h20`, ...strokeOf(key, colour) });
  return line + (key.style?.endsWith('points') ? dots([[x + 10, y]], colour, 5.5) : '');
}

/** Centred rows of keys. A lone series needs none, as the axis names it. */
export function legend(
  figure: Figure,
  theme: ThemeKind,
  width: number,
  top: number,
): { markup: string; height: number } {
  const all = keysOf(figure);
  const keys =
    all.length === 1 && figure.type !== 'heatmap'
      ? []
      : all.map((key, i) => ({ ...key, colour: key.colour ?? i, label: clipText(key.label, width - 60) }));
  const room = ({ label }: Key) => textWidth(label) + 38;
  const length = (row: Key[]) => row.reduce((sum, key) => sum + room(key), 0);
  const rows: (typeof keys)[] = [];
  for (const key of keys) {
    const last = rows.at(-1);
    if (last && length(last) + room(key) <= width) last.push(key);
    else rows.push([key]);
  }
  const drawn = rows.flatMap((row, r) =>
    row.map((key, k) => {
      const [x, y] = [(width - length(row)) / 2 + 6 + length(row.slice(0, k)), top + (r + 0.5) * LINE_HEIGHT];
      return swatch(key, seriesColour(theme, key.colour), x, y) + text(key.label, { x: x + 25, y: y + 4 });
    }),
  );
  return { markup: drawn.join(''), height: rows.length * LINE_HEIGHT };
}
