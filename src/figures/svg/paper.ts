/** The widths of a journal's columns. At each, a unit of the layout is 0.73 pt, so that its text is 8 pt. */
export const PAPER = {
  1: { millimetres: 85, width: 331, height: 240 },
  2: { millimetres: 175, width: 682, height: 330 },
};

export type Columns = keyof typeof PAPER;
