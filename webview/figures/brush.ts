/** Paints shapes on a canvas. */
import { RING_WIDTH, type Dots, type Layer, type Path, type Text } from '../../src/figures/drawing/shapes';
import { withSubscripts } from '../../src/figures/drawing/subscripts';
import { FONT_SIZE, SUBSCRIPT, type Measure } from '../../src/figures/drawing/text';

type Context = CanvasRenderingContext2D;

/** Ticks change with every keystroke, so the widths that are kept must not grow for ever. */
const MOST_WIDTHS = 5000;
const widths = new Map<string, number>();
const ruler = document.createElement('canvas').getContext('2d');

/** The stretches of a text, each with its font, its drop and its width. */
function stretchesOf(text: string, family: string) {
  const parts = withSubscripts(text, (part) => part);
  return parts.map((part, i) => {
    const lowered = i % 2 === 1;
    const font = `${FONT_SIZE * (lowered ? SUBSCRIPT.size : 1)}px ${family}`;
    const key = `${font}|${part}`;
    if (widths.size > MOST_WIDTHS) widths.clear();
    if (ruler && !widths.has(key)) widths.set(key, Object.assign(ruler, { font }).measureText(part).width);
    return { part, font, drop: lowered ? FONT_SIZE * SUBSCRIPT.drop : 0, width: widths.get(key) ?? 0 };
  });
}

const widthOf = (stretches: { width: number }[]) => stretches.reduce((sum, { width }) => sum + width, 0);

export const measureIn =
  (family: string): Measure =>
  (text) =>
    widthOf(stretchesOf(text, family));

function paintText(context: Context, { text, at, anchor, colour, turn, halo }: Text, family: string): void {
  const stretches = stretchesOf(text, family);
  const start = -widthOf(stretches) * { start: 0, middle: 0.5, end: 1 }[anchor];
  context.save();
  context.translate(Math.round(at[0]), Math.round(at[1]));
  if (turn) context.rotate((-turn * Math.PI) / 180);
  Object.assign(context, { fillStyle: colour, strokeStyle: halo ?? colour, lineWidth: 3, globalAlpha: 1 });
  for (const draw of halo ? (['strokeText', 'fillText'] as const) : (['fillText'] as const)) {
    let left = start;
    for (const { part, font, drop, width } of stretches) {
      context.font = font;
      context[draw](part, left, Math.round(0.35 * FONT_SIZE + drop));
      left += width;
    }
  }
  context.restore();
}

function paintPath(context: Context, { runs, closed, fill, stroke, width, dash, opacity = 1 }: Path): void {
  // A hairline is sharp only on the middle of a pixel.
  const place = stroke && width === undefined ? (value: number) => Math.floor(value) + 0.5 : Number;
  context.beginPath();
  for (const run of runs) {
    run.forEach(([x, y], i) => context[i === 0 ? 'moveTo' : 'lineTo'](place(x), place(y)));
    if (closed && stroke) context.closePath();
  }
  context.globalAlpha = opacity;
  if (fill) Object.assign(context, { fillStyle: fill }).fill();
  if (!stroke) return;
  if (dash) context.setLineDash(dash);
  Object.assign(context, { strokeStyle: stroke, lineWidth: width ?? 1 }).stroke();
  if (dash) context.setLineDash([]);
}

function paintDots(context: Context, { places, colour, radius, hollow, rim, opacity = 1 }: Dots): void {
  Object.assign(context, { globalAlpha: opacity, lineWidth: hollow ? RING_WIDTH : 1 });
  if (rim) context.strokeStyle = rim;
  let last = '';
  places.forEach(([x, y], i) => {
    const own = typeof colour === 'string' ? colour : colour[i];
    if (own !== last) context[hollow ? 'strokeStyle' : 'fillStyle'] = last = own;
    // The smallest are squares, which are far quicker to fill.
    if (radius < 1.5 && !hollow) return context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    if (!hollow) context.fill();
    if (hollow || rim) context.stroke();
  });
}

export function paintLayers(context: Context, layers: Layer[], family: string): void {
  for (const { shapes, clip } of layers) {
    context.save();
    context.lineJoin = 'round';
    if (clip) {
      context.beginPath();
      context.rect(clip.left, clip.top, clip.width, clip.height);
      context.clip();
    }
    for (const shape of shapes) {
      if (shape.type === 'path') paintPath(context, shape);
      else if (shape.type === 'dots') paintDots(context, shape);
      else paintText(context, shape, family);
    }
    context.restore();
  }
}
