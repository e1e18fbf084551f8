/** Where a plot has ink, so that labels can keep off it. */
import type { Box } from './labels';
import { barBox, isJoined, polyline } from './marks';
import type { Plotter } from './painter';
import { contains, type Point } from './shapes';

/** The side of a square of the grid, in pixels. */
const STEP = 4;

/** The area of a box that the plot's series, and some further lines, cover. */
export function occupancyOf(plotter: Plotter, lines: Point[][]): (box: Box) => number {
  const { area } = plotter;
  const [columns, rows] = [area.width, area.height].map((length) => Math.ceil(length / STEP) + 1);
  const inked = new Uint8Array(columns * rows);
  const squareAt = (x: number, y: number) =>
    Math.round((y - area.top) / STEP) * columns + Math.round((x - area.left) / STEP);
  const mark = (x: number, y: number) => contains(area, x, y) && (inked[squareAt(x, y)] = 1);
  const within = ({ left, top, width, height }: Box, visit: (x: number, y: number) => unknown) => {
    const [right, bottom] = [
      Math.min(left + width, area.left + area.width),
      Math.min(top + height, area.top + area.height),
    ];
    for (let y = Math.max(top, area.top) + 1; y < bottom; y += STEP) {
      for (let x = Math.max(left, area.left); x < right; x += STEP) visit(x, y);
    }
  };
  const follow = (run: Point[]) =>
    run.forEach(([x, y], i) => {
      const [fromX, fromY] = run[Math.max(0, i - 1)];
      const steps = Math.min(columns + rows, Math.ceil(Math.hypot(x - fromX, y - fromY) / STEP)) || 1;
      for (let k = 1; k <= steps; k++)
        mark(fromX + ((x - fromX) * k) / steps, fromY + ((y - fromY) * k) / steps);
    });
  lines.forEach(follow);
  for (const trace of plotter.traces.filter(({ hidden }) => !hidden)) {
    const runs = polyline(plotter, trace);
    if (isJoined(trace)) runs.forEach(follow);
    else for (const [x, y] of runs.flat()) mark(x, y);
    for (const box of trace.spans?.map((_, i) => barBox(plotter, trace, i)) ?? []) if (box) within(box, mark);
  }
  return (box) => {
    let squares = 0;
    within(box, (x, y) => (squares += inked[squareAt(x, y)]));
    return squares * STEP * STEP;
  };
}
