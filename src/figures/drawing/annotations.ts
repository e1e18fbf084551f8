/** Rules and markers, with their labels. */
import type { Marker } from '../figure';
import { placeLabel, type Box } from './labels';
import { withHalo } from './marks';
import { occupancyOf } from './occupancy';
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

interface Labelled {
  label: string;
  /** Where the label may stand, the best place first. */
  anchors: Point[];
}

function labelShapes(painter: Painter, all: Labelled[], taken: Box[], lines: Point[][]): Shape[] {
  const { area, rows, ink, measure } = painter;
  const labelled = all.filter(({ label }) => label);
  const inkIn = rows || labelled.length === 0 ? undefined : occupancyOf(painter, lines);
  // Rows have no room between them, so their rules are named above.
  const room = rows ? { ...area, top: area.top - LINE_HEIGHT - 3, height: LINE_HEIGHT } : area;
  return labelled.flatMap(({ anchors, label }) => {
    const text = shorten(label, area.width - 4, measure);
    const size = { width: measure(text) + 2, height: LINE_HEIGHT };
    const box = placeLabel(
      anchors.map(([left, top]) => ({ left, top, ...size })),
      room,
      taken,
      inkIn,
    );
    taken.push(box);
    const look = { anchor: 'start', colour: ink.text, halo: ink.background } as const;
    return block([text], [box.left + 1, box.top + box.height / 2], look);
  });
}

/** Each rule that is in view, with its two ends as anchors. */
function rulesInView({ rules, rows, area, pixel }: Painter): Labelled[] {
  const [right, bottom] = [area.left + area.width, area.top + area.height];
  return rules.flatMap(({ axis, value, label }) => {
    const at = pixel[axis](value);
    const top = rows && label ? area.top - LINE_HEIGHT : area.top;
    const anchors = axis === 'x' ? segment(at, top, at, bottom) : segment(right, at, area.left, at);
    return contains(area, ...anchors[1]) ? { label, anchors } : [];
  });
}

export function annotationShapes(painter: Painter): Shape[] {
  const { figure, area, pixel, ink } = painter;
  const rules = rulesInView(painter);
  const lines = rules.map(({ anchors }) => anchors);
  const markers = (('markers' in figure && figure.markers) || [])
    .map(({ x, y, label }) => ({ x: pixel.x(x), y: pixel.y(y), label }))
    .filter(({ x, y }) => contains(area, x, y));
  const labelled = [...markers.map(({ x, y, label }): Labelled => ({ label, anchors: [[x, y]] })), ...rules];
  return [
    path(lines, { stroke: ink.muted, dash: [3, 3] }),
    ...withHalo(path(markers.map(diamond), { closed: true, fill: ink.text }), painter, 1),
    ...labelShapes(
      painter,
      labelled,
      markers.map(({ x, y }) => spot(x, y, 5)),
      lines,
    ),
  ];
}
