/** Figures are plain data, so that every surface can draw every kind of experiment. */

/** A drawn number; null leaves a gap. Never NaN or infinite. */
export type Sample = number | null;

export interface Axis {
  label: string;
  unit?: string;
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
  /** An index into the palette; by default the series' own index. */
  colour?: number;
  /** From a baseline: drawn pale and wide, behind the others. */
  faint?: boolean;
  /** An interval around y. */
  band?: { low: Sample[]; high: Sample[] };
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
  /** A diverging scheme is centred on zero. */
  scheme: 'sequential' | 'diverging';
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
  caption?: string;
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
}

export interface BarsFigure extends FigureBase {
  type: 'bars';
  x: Pick<Axis, 'label'>;
  y: Axis;
  categories: string[];
  series: { label: string; values: Sample[]; colour?: number; band?: Series['band']; faint?: boolean }[];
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
  series: { label: string; counts: number[]; colour?: number }[];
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
