import { isProfile } from '../drawing/extent';
import type { Figure } from '../figure';

/** The widths of a journal's columns. At each, a unit of the layout is 0.73 pt, so that its text is 8 pt. */
export const PAPER = {
  1: { millimetres: 85, width: 331, height: 240 },
  2: { millimetres: 175, width: 682, height: 330 },
};

export type Columns = keyof typeof PAPER;

/** A profile needs the height for its levels, and a map would leave most of two columns bare. */
const TALL = 1.25;

export function paperFor(figure: Figure, columns: Columns): (typeof PAPER)[Columns] {
  const tall = figure.type === 'map' || (figure.type === 'lines' && isProfile(figure));
  return { ...PAPER[columns], height: PAPER[columns].height * (tall ? TALL : 1) };
}
