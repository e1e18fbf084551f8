/** Rules and markers, with their labels. */
import type { Marker } from '../figure';
import { placeLabel, type Box } from './labels';
import { withHalo } from './marks';
import type { Painter } from './painter';
import { contains, grown, path, segment, type Point, type Shape } from './shapes';
import { block, LINE_HEIGHT, shorten } from './text';

const spot = (x: number, y: number, reach: number): Box =>
  grown({ left: x, top: y, width: 0, height: 0 }, reach);

const diamond = ({ x, y }: Marker): Point[] => [
  [x - 4, y],
  [x, y - 4],
  [x + 4, y],
  [x, y + 4],
];

function labelShapes(painter: Painter, anchors: Marker[], taken: Box[]): Shape[] {
  const { area, rows, ink, measure } = painter;
  // Rows have no room between them, so their rules are named above.
  const room = rows ? { ...area, top: area.top - LINE_HEIGHT - 3, height: LINE_HEIGHT } : area;
  return anchors.flatMap(({ x, y, label }) => {
    if (!label) return [];
    const text = shorten(label, area.width - 4, measure);
    const box = placeLabel({ left: x, top: y, width: measure(text) + 2, height: LINE_HEIGHT }, room, taken);
    taken.push(box);
    const look = { anchor: 'start', colour: ink.text, halo: ink.background } as const;
    return block([text], [box.left + 1, box.top + box.height / 2], look);
  });
}

export function annotationShapes(painter: Painter): Shape[] {
  const { figure, rows, area, pixel, ink } = painter;
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  const inView = ({ x, y }: Marker) => contains(area, x, y);
  const rules = painter.rules
    .map(({ axis, value, label }) =>
      axis === 'x'
        ? { axis, label, x: pixel.x(value), y: area.top }
        : { axis, label, x: right, y: pixel.y(value) },
    )
    .filter(inView);
  const lines = rules.map(({ axis, x, y, label }) =>
    axis === 'x' ? segment(x, rows && label ? y - LINE_HEIGHT : y, x, bottom) : segment(area.left, y, x, y),
  );
  const markers = (('markers' in figure && figure.markers) || [])
    .map(({ x, y, label }) => ({ x: pixel.x(x), y: pixel.y(y), label }))
    .filter(inView);
  return [
    path(lines, { stroke: ink.muted, dash: [3, 3] }),
    ...withHalo(path(markers.map(diamond), { closed: true, fill: ink.text }), painter, 1),
    ...labelShapes(
      painter,
      [...markers, ...rules],
      markers.map(({ x, y }) => spot(x, y, 5)),
    ),
  ];
}
