/** Curves and bars. */
import { DASHES, seriesColour } from '../drawing/palette';
import type { BarsFigure, HistogramFigure, Sample, Series } from '../figure';
import { tag } from '../markup';
import { dots, INKS, point, rectangle, type Canvas } from './canvas';

const FAINT = 0.35;

/** The stretches of indices between gaps. */
function runs(length: number, drawable: (i: number) => boolean): number[][] {
  const all: number[][] = [[]];
  for (let i = 0; i < length; i++) {
    if (drawable(i)) all[all.length - 1].push(i);
    else all.push([]);
  }
  return all.filter((run) => run.length > 0);
}

export function polyline({ pixel }: Canvas, x: number[], y: Sample[]): string {
  const stretches = runs(x.length, (i) => Number.isFinite(pixel.x(x[i]) + pixel.y(y[i] ?? NaN)));
  return stretches
    .map((run) => `M${run.map((i) => point(pixel.x(x[i]), pixel.y(y[i] ?? NaN))).join('L')}`)
    .join('');
}

/** On a log axis, a value of zero or less lies at the foot. */
const heightOf = ({ pixel, area }: Canvas, value: Sample) =>
  Number.isNaN(pixel.y(value ?? 0)) ? area.top + area.height : pixel.y(value ?? 0);

function between(canvas: Canvas, x: number[], low: Sample[], high: Sample[], fill: string): string {
  const stretches = runs(
    x.length,
    (i) => low[i] !== null && high[i] !== null && Number.isFinite(canvas.pixel.x(x[i])),
  );
  const edge = (run: number[], y: Sample[]) =>
    run.map((i) => point(canvas.pixel.x(x[i]), heightOf(canvas, y[i]))).join('L');
  return tag('path', {
    d: stretches.map((run) => `M${edge(run, high)}L${edge(run.toReversed(), low)}z`).join(''),
    fill,
    opacity: 0.2,
  });
}

function whiskers(
  canvas: Canvas,
  x: number[],
  { low, high }: NonNullable<Series['band']>,
  stroke: string,
): string {
  const d = x.map((value, i) => {
    const [across, bottom, top] = [
      canvas.pixel.x(value),
      heightOf(canvas, low[i]),
      heightOf(canvas, high[i]),
    ];
    if (low[i] === null || high[i] === null || Number.isNaN(across)) return '';
    return `M${point(across - 3, bottom)}h6m-3 0L${point(across, top)}m-3 0h6`;
  });
  return tag('path', { d: d.join(''), stroke, fill: 'none' });
}

export const strokeOf = (
  { dash = 'solid', faint }: Pick<Series, 'dash' | 'faint'>,
  colour: string,
  width = 1.6,
) => ({
  fill: 'none',
  stroke: colour,
  'stroke-width': faint ? 2 * width : width,
  'stroke-linejoin': 'round',
  'stroke-dasharray': DASHES[dash].join(' ') || undefined,
  opacity: faint ? FAINT : undefined,
});

export function curve(canvas: Canvas, series: Series, index: number): string {
  const { x, y, band, style = 'line' } = series;
  const colour = seriesColour(canvas.theme, series.colour ?? index);
  const places = () =>
    x.map((value, i): [number, number] => [canvas.pixel.x(value), canvas.pixel.y(y[i] ?? NaN)]);
  return [
    band &&
      (style === 'points'
        ? whiskers(canvas, x, band, colour)
        : between(canvas, x, band.low, band.high, colour)),
    style === 'area' &&
      between(
        canvas,
        x,
        y.map(() => 0),
        y,
        colour,
      ),
    style !== 'points' && tag('path', { d: polyline(canvas, x, y), ...strokeOf(series, colour) }),
    style.endsWith('points') &&
      tag(
        'g',
        { opacity: series.faint ? FAINT : undefined },
        dots(places(), colour, x.length > 60 ? 3 : 5.5),
      ),
  ]
    .filter(Boolean)
    .join('');
}

function columns(
  canvas: Canvas,
  spans: number[][],
  values: Sample[],
  fill: string,
  opacity?: number,
): string {
  const d = values.map((value, i) => {
    const [left, right] = spans[i].map(canvas.pixel.x);
    return value === null || Number.isNaN(left + right)
      ? ''
      : rectangle(left, heightOf(canvas, 0), right, heightOf(canvas, value));
  });
  return tag('path', { d: d.join(''), fill, opacity });
}

export function bars(canvas: Canvas, { series, categories }: BarsFigure): string {
  const width = 0.76 / series.length;
  const drawn = series.map(({ values, colour, band, faint }, k) => {
    const centres = categories.map((_, i) => i + (k - (series.length - 1) / 2) * width);
    const spans = centres.map((x) => [x - 0.46 * width, x + 0.46 * width]);
    const body = columns(
      canvas,
      spans,
      values,
      seriesColour(canvas.theme, colour ?? k),
      faint ? FAINT : undefined,
    );
    return body + (band ? whiskers(canvas, centres, band, INKS[canvas.theme].text) : '');
  });
  return drawn.join('');
}

export function histogram(canvas: Canvas, { series, edges }: HistogramFigure): string {
  const spans = edges.slice(1).map((edge, i) => [edges[i], edge]);
  return series
    .map(({ counts, colour }, k) =>
      columns(canvas, spans, counts, seriesColour(canvas.theme, colour ?? k), 0.55),
    )
    .join('');
}
