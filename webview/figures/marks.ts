/** Bars, bands and dots. */
import type { Box } from '../../src/figures/drawing/labels';
import { contains, dotRadius, fillDot, strokeWithHalo, type Painter } from './painter';
import { faintOpacity, type Trace } from './scene';

/** As a pixel; what a log axis cannot show lies at its low end. */
function level({ pixel, area, figure }: Painter, value: number): number {
  const y = pixel.y(value);
  return Number.isNaN(y) ? area.top + (figure.y.reversed ? 0 : area.height) : y;
}

export function barBox(painter: Painter, { spans, y, faint }: Trace, index: number): Box | undefined {
  const value = y[index];
  if (!spans || value === null) return undefined;
  const [from, to] = spans[index].map(painter.pixel.x);
  const [base, end] = [level(painter, 0), level(painter, value)];
  const gap = Math.abs(to - from) > 4 ? 1 : 0;
  // A baseline's bar shows on both sides of the one in front of it.
  const inFront = !faint && painter.traces.some((other) => other.faint && !other.hidden);
  const width = Math.min(72, Math.abs(to - from) - gap) * (inFront ? 0.6 : 1);
  const drawn = painter.figure.type === 'bars' ? width : Math.abs(to - from) - gap;
  return {
    left: (from + to - drawn) / 2,
    top: Math.min(base, end),
    width: drawn,
    height: Math.abs(end - base),
  };
}

function paintBand(painter: Painter, { x, band, colour }: Trace): void {
  const { context, pixel } = painter;
  let run: [x: number, low: number, high: number][] = [];
  context.beginPath();
  for (let i = 0; i <= x.length; i++) {
    const [at, low, high] = [pixel.x(x[i]), band?.low[i] ?? null, band?.high[i] ?? null];
    if (low !== null && high !== null && !Number.isNaN(at)) {
      run.push([at, level(painter, low), level(painter, high)]);
      continue;
    }
    run.forEach(([left, bottom], j) =>
      j === 0 ? context.moveTo(left, bottom) : context.lineTo(left, bottom),
    );
    for (const [left, , top] of run.reverse()) context.lineTo(left, top);
    run = [];
  }
  context.fillStyle = `${colour}33`;
  context.fill();
}

function paintWhiskers(painter: Painter, { x, band, style, colour }: Trace): void {
  const { context, pixel, theme } = painter;
  context.beginPath();
  x.forEach((value, i) => {
    const [at, low, high] = [pixel.x(value), band?.low[i] ?? null, band?.high[i] ?? null];
    if (low === null || high === null) return;
    const ends = [level(painter, low), level(painter, high)];
    context.moveTo(at, ends[0]);
    context.lineTo(at, ends[1]);
    for (const end of ends) context.rect(at - 3, end, 6, 0);
  });
  Object.assign(context, { strokeStyle: style === 'bars' ? theme.text : colour, lineWidth: 1 }).stroke();
}

/** What lies under the lines. */
export function paintBars(painter: Painter): void {
  const { context, figure, selected } = painter;
  const traces = painter.traces.filter(({ hidden }) => !hidden);
  const opacity = figure.type === 'histogram' ? '88' : 'e6';
  for (const trace of traces) {
    context.fillStyle = trace.colour + (trace.faint ? faintOpacity(painter.theme) : opacity);
    trace.spans?.forEach((_, i) => {
      const box = barBox(painter, trace, i);
      if (!box) return;
      context.beginPath();
      context.rect(box.left, box.top, box.width, box.height);
      context.fill();
      if (trace.cases?.[i] === selected) strokeWithHalo(painter, 1.5);
    });
    if (!trace.band) continue;
    const separate = trace.style === 'bars' || trace.style === 'points' || trace.x.length === 1;
    (separate ? paintWhiskers : paintBand)(painter, trace);
  }
}

/** The dots of each series, any point that gaps have cut off from its line, and a ring on the chosen case. */
export function paintDots(painter: Painter): void {
  const { context, pixel, area, selected } = painter;
  for (const { x, y, style, colour, cases, hidden, faint } of painter.traces) {
    if (hidden || style === 'bars') continue;
    const dotted = style === 'points' || style === 'line-points';
    const radius = dotRadius(x.length) * (faint ? 1.5 : 1);
    context.fillStyle = colour + (faint ? faintOpacity(painter.theme) : x.length > 500 ? 'a0' : '');
    y.forEach((value, i) => {
      const chosen = cases?.[i] === selected;
      const alone = (y[i - 1] ?? null) === null && (y[i + 1] ?? null) === null;
      if (value === null || !(dotted || chosen || alone)) return;
      const [left, top] = [pixel.x(x[i]), pixel.y(value)];
      if (!contains(area, left, top)) return;
      fillDot(context, left, top, radius);
      if (!chosen) return;
      context.beginPath();
      context.arc(left, top, 6, 0, 2 * Math.PI);
      strokeWithHalo(painter, 1.25);
    });
  }
}
