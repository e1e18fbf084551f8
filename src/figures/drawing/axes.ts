/** The grid, the axes with their text, and the counts of rows beside them. */
import { barThickness } from './counts';
import type { Dimension } from './extent';
import { rowCounts, SLANT, TICK_GAP } from './frame';
import { scaleOf, type Painter } from './painter';
import { boxBetween, boxes, corners, path, segment, type Shape } from './shapes';
import { block, LINE_HEIGHT, widest } from './text';
import { axisTicks, namedTicks } from './ticks';

const TICK = 4;

function ticksOf(painter: Painter, d: Dimension) {
  const { area, ranges, pixel } = painter;
  const ticks = axisTicks(painter, d, ranges[d], d === 'x' ? area.width : area.height);
  return ticks.map(({ value, label }) => ({ at: pixel[d](value), label }));
}

/** The middle of something so long, moved as little as keeps it between two ends. */
const within = (middle: number, length: number, from: number, to: number) =>
  Math.max(from + length / 2, Math.min(middle, to - length / 2));

function chosenRow({ rows, pixel, frame, ink, selected = -1 }: Painter): Shape[] {
  const row = rows?.cases?.indexOf(selected) ?? -1;
  if (row < 0) return [];
  const box = boxBetween(0, pixel.y(row - 0.5), frame.width, pixel.y(row + 0.5));
  return [boxes([box], { fill: ink.text, opacity: ink.kind.startsWith('high-contrast') ? 0.2 : 0.08 })];
}

export function gridShapes(painter: Painter): Shape[] {
  const { figure, rows, area, ink } = painter;
  if ('cells' in figure && figure.cells) return [];
  const across = rows || !namedTicks(figure, 'x') ? ticksOf(painter, 'x') : [];
  const lines = [
    ...across.map(({ at }) => segment(at, area.top, at, area.top + area.height)),
    ...ticksOf(painter, 'y').map(({ at }) => segment(area.left, at, area.left + area.width, at)),
  ];
  return [...chosenRow(painter), path(lines, { stroke: ink.grid })];
}

/** Where the labels of x hang from. */
function footOf({ frame: { counts, area } }: Painter): number {
  const { top, height } = counts?.along === 'x' ? counts.box : area;
  return top + height;
}

const sideTitleAt = ({ area, frame }: Painter) =>
  area.left - TICK_GAP - frame.reach.y - 5 - (Math.max(1, frame.titles.y.length) * LINE_HEIGHT) / 2;

const footTitleTop = (painter: Painter) => footOf(painter) + TICK_GAP + painter.frame.reach.x + 2;

function countStrip(painter: Painter): Shape[] {
  const { frame, pixel, ink, area } = painter;
  if (!frame.counts) return [];
  const { along, box, sets, range, log, labels, title } = frame.counts;
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const [base, end, from, to] =
    along === 'x' ? [bottom, box.top, box.left, right] : [box.left, right, box.top, bottom];
  const length = scaleOf(range, log, [base, end]).pixel;
  const places = sets.map(({ at }) => at.map(pixel[along]));
  const thickness = barThickness(places);
  const bars = sets.map(({ counts, colour }, k) => {
    const all = places[k].flatMap((at, i) => {
      if (!(at >= from - 0.5 && at <= to + 0.5 && counts[i] > 0)) return [];
      const start = at + (k - sets.length / 2) * thickness;
      return along === 'x'
        ? boxBetween(start, base, start + thickness, length(counts[i]))
        : boxBetween(base, start, length(counts[i]), start + thickness);
    });
    return boxes(all, { fill: painter.colourOf(colour), opacity: colour === 'plain' ? 0.5 : 0.8 });
  });
  const look = { anchor: 'middle', colour: ink.muted } as const;
  const spine = [corners(box)[0], corners(box)[3], corners(box)[2]];
  const ticks = [base, end].map((at) =>
    along === 'x' ? segment(box.left - TICK, at, box.left, at) : segment(at, bottom, at, bottom + TICK),
  );
  const text = [base, end].flatMap((at, i) =>
    along === 'x'
      ? block([labels[i]], [area.left - TICK_GAP, at], { ...look, anchor: 'end' })
      : block([labels[i]], [at, bottom + TICK_GAP + LINE_HEIGHT / 2 - 1], look),
  );
  const name =
    along === 'x'
      ? block([title], [sideTitleAt(painter), (base + end) / 2 + 4], { ...look, turn: 90 })
      : block([title], [(base + end) / 2, footTitleTop(painter) + LINE_HEIGHT / 2], look);
  return [...bars, path([spine, ...ticks], { stroke: ink.axis }), ...text, ...name];
}

function countColumn(painter: Painter): Shape[] {
  const { rows, area, frame, pixel, ink } = painter;
  if (!rows?.counts) return [];
  const [counts, right] = [rowCounts(painter), frame.width - 4];
  const look = { anchor: 'end', colour: ink.muted } as const;
  return [
    ...block(['Rows'], [right, area.top - 10], look),
    ...axisTicks(painter, 'y', painter.ranges.y, area.height).flatMap(({ value }) =>
      block([counts[value]], [right, pixel.y(value)], look),
    ),
  ];
}

function titleShapes(painter: Painter): Shape[] {
  const { area, frame, ink, measure } = painter;
  const { x, y } = frame.titles;
  const look = { anchor: 'middle', colour: ink.muted } as const;
  const end = frame.counts?.along === 'y' ? frame.counts.box.left - 4 : frame.width;
  const across = within(area.left + area.width / 2, widest(x, measure), 0, end);
  const up = within(area.top + area.height / 2, widest(y, measure), 0, frame.height);
  return [
    ...block(x, [across, footTitleTop(painter) + (x.length * LINE_HEIGHT) / 2], look),
    ...block(y, [sideTitleAt(painter), up], { ...look, turn: 90 }),
  ];
}

export function axisShapes(painter: Painter): Shape[] {
  const { figure, rows, area, frame, ink, measure } = painter;
  const [xs, ys] = [ticksOf(painter, 'x'), ticksOf(painter, 'y')];
  const foot = footOf(painter);
  const [northWest, northEast, southEast, southWest] = corners(area);
  const spine = [
    ...('colour' in figure ? [southEast, northEast] : []),
    ...(rows ? [] : [northWest]),
    southWest,
    southEast,
  ];
  const marks = [
    ...xs.map(({ at }) => segment(at, foot, at, foot + TICK)),
    ...(rows ? [] : ys).map(({ at }) => segment(area.left - TICK, at, area.left, at)),
  ];
  const colour = ink.muted;
  const under = xs.flatMap(({ at, label }) => {
    const lines = frame.linesOf.x(label);
    if (frame.slanted)
      return block(lines, [at + 2, foot + TICK_GAP + 2], { anchor: 'end', colour, turn: SLANT });
    const end = frame.counts?.along === 'y' ? frame.counts.box.left - 7 : frame.width;
    const middle = within(at, widest(lines, measure), 0, end);
    return block(lines, [middle, foot + TICK_GAP - 1 + (lines.length * LINE_HEIGHT) / 2], {
      anchor: 'middle',
      colour,
    });
  });
  const beside = ys.flatMap(({ at, label }) =>
    block(frame.linesOf.y(label), [area.left - TICK_GAP, at], {
      anchor: 'end',
      colour: rows ? ink.text : colour,
    }),
  );
  return [
    path([spine, ...marks], { stroke: ink.axis }),
    ...under,
    ...beside,
    ...titleShapes(painter),
    ...countStrip(painter),
    ...countColumn(painter),
  ];
}
