/** What a figure is made of, in pixels. The canvas and SVG both draw these, and so look alike. */
import type { Box } from './labels';

export type Point = readonly [x: number, y: number];

export interface Path {
  type: 'path';
  runs: Point[][];
  closed?: boolean;
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  opacity?: number;
}

export interface Dots {
  type: 'dots';
  places: Point[];
  radius: number;
  /** One for all, or one for each. */
  colour: string | string[];
  hollow?: boolean;
  /** The colour of a thin edge. */
  rim?: string;
  opacity?: number;
}

export interface Text {
  type: 'text';
  text: string;
  /** On the middle of the line's height. */
  at: Point;
  anchor: 'start' | 'middle' | 'end';
  colour: string;
  /** Degrees, anticlockwise. */
  turn?: number;
  /** The colour of an outline that sets it off from what lies under it. */
  halo?: string;
}

export type Shape = Path | Dots | Text;

/** Shapes that are cut off at a box, or at none. */
export interface Layer {
  shapes: Shape[];
  clip?: Box;
}

export const RING_WIDTH = 1.4;

export const path = (runs: Point[][], look: Omit<Path, 'type' | 'runs'>): Path => ({
  type: 'path',
  runs,
  ...look,
});

export const segment = (x0: number, y0: number, x1: number, y1: number): Point[] => [
  [x0, y0],
  [x1, y1],
];

export const corners = ({ left, top, width, height }: Box): Point[] => [
  [left, top],
  [left + width, top],
  [left + width, top + height],
  [left, top + height],
];

export const boxes = (all: Box[], look: Omit<Path, 'type' | 'runs'>): Path =>
  path(all.map(corners), { closed: true, ...look });

export const boxBetween = (x0: number, y0: number, x1: number, y1: number): Box => ({
  left: Math.min(x0, x1),
  top: Math.min(y0, y1),
  width: Math.abs(x1 - x0),
  height: Math.abs(y1 - y0),
});

export const grown = ({ left, top, width, height }: Box, by: number): Box => ({
  left: left - by,
  top: top - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export function contains({ left, top, width, height }: Box, x: number, y: number): boolean {
  return x >= left - 0.5 && x <= left + width + 0.5 && y >= top - 0.5 && y <= top + height + 0.5;
}

/** The stretches between the gaps of a list. */
export function runsOf<T>(items: (T | undefined)[]): T[][] {
  const runs: T[][] = [[]];
  for (const item of items) {
    if (item === undefined) runs.push([]);
    else runs[runs.length - 1].push(item);
  }
  return runs.filter((run) => run.length > 0);
}
