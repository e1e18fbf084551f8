/** Figures as stand-alone SVG, for papers, reports, hovers and the ends of lines. */
import type { ThemeKind } from '../drawing/palette';
import type { Figure } from '../figure';
import { escapeMarkup, tag } from '../markup';
import { thinIndices } from '../thin';
import { canvasFor, clipText, dots, FONT_SIZE, INKS, text, type Canvas } from './canvas';
import { axes, frameFor } from './frame';
import { bars, curve, histogram } from './marks';
import { annotations, legend } from './notes';
import { PAPER, type Columns } from './paper';
import { COLOUR_BAR_HEIGHT, colourBar, field } from './raster';

interface SvgOptions {
  theme: ThemeKind;
  width?: number;
  /** Of the plot with its axes. A title, a legend and a colour bar add to it. */
  height?: number;
  title?: boolean;
  /** Laid out for so many columns of a journal, in place of `width` and `height`. */
  columns?: Columns;
}

function content(canvas: Canvas, figure: Figure): string {
  const first = figure.type === 'histogram' ? figure.series.length : 0;
  const lines = figure.type === 'lines' ? figure.series : ('curves' in figure && figure.curves) || [];
  const curves = lines.map((series, i) => curve(canvas, series, first + i)).join('');
  if (figure.type === 'lines') return curves;
  if (figure.type === 'bars') return bars(canvas, figure);
  return (figure.type === 'histogram' ? histogram(canvas, figure) : field(canvas, figure)) + curves;
}

/** A nested SVG clips without an id, which would clash among the figures of one page. */
function clipped({ area }: Canvas, markup: string, bleed: number): string {
  const box = {
    x: area.left - bleed,
    y: area.top - bleed,
    width: area.width + 2 * bleed,
    height: area.height + 2 * bleed,
  };
  return tag(
    'svg',
    {
      ...box,
      viewBox: Object.values(box)
        .map((value) => value.toFixed(2))
        .join(' '),
    },
    markup,
  );
}

const root = (width: number, height: number) => ({
  xmlns: 'http://www.w3.org/2000/svg',
  width,
  height,
  viewBox: `0 0 ${width} ${height}`,
});

export function figureSvg(figure: Figure, options: SvgOptions): string {
  const paper = options.columns && PAPER[options.columns];
  const { theme, width = 560, height = 360, title = true } = { ...options, ...paper };
  const frame = frameFor(figure, width, title ? 32 : 10, height - 52);
  const canvas = canvasFor(figure, theme, frame.area);
  const { under, over } = axes(canvas, figure, frame);
  const foot = frame.area.top + frame.area.height + frame.foot;
  const bar =
    'colour' in figure
      ? colourBar(figure, frame.area.left + frame.area.width / 2, foot + 4, Math.min(280, width - 120))
      : '';
  const barEnd = foot + (bar ? COLOUR_BAR_HEIGHT : 0);
  const keys = legend(figure, theme, width, barEnd);
  const total = Math.ceil(barEnd + keys.height + 6);
  const body = [
    tag('title', {}, escapeMarkup(figure.title)),
    tag('rect', { width, height: total, fill: INKS[theme].background }),
    title
      ? text(clipText(figure.title, width / 1.15), {
          x: width / 2,
          y: 19,
          'text-anchor': 'middle',
          'font-size': 13,
          'font-weight': 'bold',
        })
      : '',
    under,
    clipped(canvas, content(canvas, figure), figure.type === 'lines' ? 2 : 0),
    over,
    annotations(canvas, figure),
    bar,
    keys.markup,
  ];
  const size = paper && {
    width: `${paper.millimetres}mm`,
    height: `${((paper.millimetres * total) / width).toFixed(2)}mm`,
  };
  const font = {
    'font-family': 'Helvetica, Arial, sans-serif',
    'font-size': FONT_SIZE,
    fill: INKS[theme].text,
  };
  return tag('svg', { ...root(width, total), ...size, role: 'img', ...font }, body.join(''));
}

/** The marks alone, with no axes or text, on a clear ground. */
export function sparklineSvg(figure: Figure, { theme, width = 72, height = 16 }: SvgOptions): string {
  const canvas = canvasFor(figure, theme, { left: 2, top: 1, width: width - 4, height: height - 2 });
  if (figure.type !== 'lines') {
    return tag(
      'svg',
      root(width, height),
      content(canvas, figure.type === 'map' ? { ...figure, outlines: [] } : figure),
    );
  }
  const lines = figure.series.map(({ x, y, colour, style, dash }, i) => {
    const kept = thinIndices(y, 4 * width);
    const plain = {
      x: kept.map((k) => x[k]),
      y: kept.map((k) => y[k]),
      style: style === 'area' ? style : undefined,
    };
    return curve(canvas, { label: '', colour, dash, ...plain }, i);
  });
  const optima = (figure.markers ?? []).map(({ x, y }): [number, number] => [
    canvas.pixel.x(x),
    canvas.pixel.y(y),
  ]);
  return tag('svg', root(width, height), lines.join('') + dots(optima, INKS[theme].text, 4));
}
