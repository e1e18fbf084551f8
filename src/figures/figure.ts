/** Figures are plain data, so that every surface can draw every kind of experiment. */

/** A drawn number; null leaves a gap. Never NaN or infinite. */
export type Sample = number | null;

/**
 * An index into the palette, which has no red and no green, or a colour with a meaning: `good` and `bad` are green
 * and red, and `plain` is the grey of what is only given, such as the truth.
 */
export type Hue = number | 'good' | 'bad' | 'plain';

/** The two ends of an interval at each point. */
export interface Band {
  low: Sample[];
  high: Sample[];
}

export interface Axis {
  label: string;
  unit?: string;
  /** Its label and unit as the kind gave them, if the experiment has changed them. Baselines match by this. */
  measures?: string;
  /** The scale to start with. On a `time` axis, values are milliseconds since 1970, UTC. */
  scale?: 'linear' | 'log' | 'time';
  min?: number;
  max?: number;
  /** Runs from high to low, as pressure does. */
  reversed?: boolean;
  /** Ticks fall on whole numbers only. */
  integer?: boolean;
}

export interface Series {
  label: string;
  /** Points are joined in the order given; x need not increase. */
  x: number[];
  y: Sample[];
  /** By default a line. An `area` is a line filled down to the axis. */
  style?: 'line' | 'points' | 'line-points' | 'area';
  dash?: 'solid' | 'dashed' | 'dotted';
  /** By default the series' own index. */
  colour?: Hue;
  /** Points are rings. */
  hollow?: boolean;
  /** From a baseline: drawn pale and wide, behind the others. */
  faint?: boolean;
  /** An interval around y. */
  band?: Band;
  /** An interval around x, as in a profile. */
  xBand?: Band;
  /** For each point, how many rows it comes from. */
  counts?: number[];
  /** For each point, the index of the case that it stands for. */
  cases?: number[];
}

/** A labelled point, such as an optimum. */
export interface Marker {
  x: number;
  y: number;
  label: string;
}

/** A labelled reference line at a fixed x or y. */
export interface Rule {
  axis: 'x' | 'y';
  value: number;
  label: string;
}

export interface ColourScale {
  label: string;
  unit?: string;
  /** All but `sequential` are centred on zero. `harm` is green below zero and red above. */
  scheme: 'sequential' | 'diverging' | 'harm';
  min?: number;
  max?: number;
}

/** Values on cells whose centres are monotonic, though perhaps unevenly spaced. */
export interface Cells {
  x: number[];
  y: number[];
  /** values[row][column] lies at (x[column], y[row]). */
  values: Sample[][];
}

interface FigureBase {
  /** Unique in a result, and stable across edits: zoom, baselines and comparisons match by it. */
  id: string;
  title: string;
  /** What to see in it. */
  caption?: string;
  /** Where it comes from: the paper by name, and its equation or figure. */
  note?: string;
  /** It never stands among the first figures, however few they are. */
  minor?: boolean;
  /** Dotted paths, or their prefixes, of the experiment's fields that shape this figure. */
  fields?: string[];
}

export interface LinesFigure extends FigureBase {
  type: 'lines';
  x: Axis;
  y: Axis;
  series: Series[];
  markers?: Marker[];
  rules?: Rule[];
  /** One unit is as long on both axes, so that angles are true. */
  equalAspect?: boolean;
  /** The series' `counts` are drawn in a strip of their own, against this axis. */
  countsAlong?: 'x' | 'y';
}

export interface BarSeries {
  label: string;
  values: Sample[];
  colour?: Hue;
  /** For each category, in place of `colour`. */
  colours?: Hue[];
  /** Dots are rings. */
  hollow?: boolean;
  band?: Band;
  faint?: boolean;
}

export interface BarsFigure extends FigureBase {
  type: 'bars';
  x: Pick<Axis, 'label' | 'measures'>;
  y: Axis;
  categories: string[];
  /** With `dots`, each category is a row with its name in full, and `y` runs across. */
  style?: 'bars' | 'dots';
  series: BarSeries[];
  /** For each category, how many rows it comes from. */
  counts?: number[];
  rules?: Rule[];
  /** For each category, the index of the case that it stands for. */
  cases?: number[];
}

export interface HistogramFigure extends FigureBase {
  type: 'histogram';
  x: Axis;
  y: Axis;
  /** One more than each series has counts. */
  edges: number[];
  series: { label: string; counts: number[]; colour?: Hue }[];
  /** Drawn over the bars, such as a fitted density. */
  curves?: Series[];
  rules?: Rule[];
}

export interface HeatmapFigure extends FigureBase {
  type: 'heatmap';
  x: Axis;
  y: Axis;
  cells: Cells;
  colour: ColourScale;
  /** Names for the columns and rows, shown in place of their coordinates. */
  labels?: { x?: string[]; y?: string[] };
  curves?: Series[];
  markers?: Marker[];
  equalAspect?: boolean;
  /** For each cell, the index of the case that it stands for. */
  cases?: number[][];
}

export interface MapFigure extends FigureBase {
  type: 'map';
  x: Axis;
  y: Axis;
  /** x and y are longitude and latitude. Longitudes run on past 180° to cross the date line. */
  geographic: boolean;
  colour: ColourScale;
  cells?: Cells;
  /** Points without values are drawn as plain dots. */
  points?: { label: string; x: number[]; y: number[]; values?: Sample[]; names?: string[] };
  /** Coastlines, in the same coordinates. They do not widen the view. */
  outlines?: { x: number[]; y: number[] }[];
}

export type Figure = LinesFigure | BarsFigure | HistogramFigure | HeatmapFigure | MapFigure;
