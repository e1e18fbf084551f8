/** Rules and markers, with their labels. */
import { placeLabel, type Box } from '../../src/figures/drawing/labels';
import type { Marker, Rule } from '../../src/figures/figure';
import { contains, strokeWithHalo, type Painter } from './painter';

/** Each of these paints its mark, and gives where its label belongs unless it is out of view. */
function paintRule({ context, area, pixel, theme }: Painter, { axis, value, label }: Rule): Marker[] {
  const at = pixel[axis](value);
  const [x, y] = axis === 'x' ? [at, area.top] : [area.left + area.width, at];
  if (!contains(area, x, y)) return [];
  context.beginPath();
  context.moveTo(x, y);
  context.lineTo(axis === 'x' ? x : area.left, axis === 'x' ? area.top + area.height : y);
  context.setLineDash([3, 3]);
  Object.assign(context, { strokeStyle: theme.muted, lineWidth: 1 }).stroke();
  context.setLineDash([]);
  return [{ x, y, label }];
}

function paintMarker(painter: Painter, marker: Marker): Marker[] {
  const { context, area, pixel, theme } = painter;
  const [x, y] = [pixel.x(marker.x), pixel.y(marker.y)];
  if (!contains(area, x, y)) return [];
  context.beginPath();
  context.moveTo(x - 4, y);
  context.lineTo(x, y - 4);
  context.lineTo(x + 4, y);
  context.lineTo(x, y + 4);
  context.closePath();
  strokeWithHalo(painter, 1);
  Object.assign(context, { fillStyle: theme.text }).fill();
  return [{ x, y, label: marker.label }];
}

export function paintAnnotations(painter: Painter): void {
  const { figure, context, area, theme } = painter;
  const rules = ('rules' in figure ? (figure.rules ?? []) : []).flatMap((rule) => paintRule(painter, rule));
  const markers = ('markers' in figure ? (figure.markers ?? []) : []).flatMap((each) =>
    paintMarker(painter, each),
  );
  const taken = markers.map(({ x, y }): Box => ({ left: x - 5, top: y - 5, width: 10, height: 10 }));
  Object.assign(context, { font: `11px ${theme.font}`, textBaseline: 'middle', textAlign: 'left' });
  for (const { x, y, label } of [...markers, ...rules]) {
    if (!label) continue;
    const width = Math.min(area.width, context.measureText(label).width + 6);
    const box = placeLabel({ left: x, top: y, width, height: 16 }, area, taken);
    taken.push(box);
    Object.assign(context, { fillStyle: theme.background, globalAlpha: 0.8 });
    context.beginPath();
    context.roundRect(box.left, box.top + 1, box.width, box.height - 2, 3);
    context.fill();
    Object.assign(context, { fillStyle: theme.text, globalAlpha: 1 });
    context.fillText(label, box.left + 3, box.top + box.height / 2 + 0.5, width - 6);
  }
}
