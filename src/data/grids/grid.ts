import type { Progress } from '../../numerics/progress';
import type { Warning } from '../warning';

/** Where a grid's points are. These are functions, since arrays would be as large as two samples. */
export interface Placement {
  /** x and y are longitude and latitude in degrees; km in a plane; or, with no coordinates, the indices. */
  space: 'sphere' | 'plane' | 'index';
  x: (row: number, column: number) => number;
  y: (row: number, column: number) => number;
  /** x depends only on the column and y only on the row. Either may descend. */
  rectilinear: boolean;
  /** The last column lies next to the first. */
  periodic: boolean;
}

/** A line of the table "What was read". */
export type ReadingRow = [item: string, source: string, unit?: string];

/** The samples from `first` up to `end`, and of each the listed rows, which ascend. */
export interface Portion {
  first: number;
  end: number;
  rows: number[];
}

export type Visit = (values: Float64Array, sample: number) => void;

/** Samples of one variable on a horizontal grid. A series is a grid of one row. */
export interface Grid {
  name: string;
  unit?: string;
  rows: number;
  columns: number;
  samples: number;
  placement: Placement;
  /** The file has the columns' dimension before the rows'. The user's indices count in the file's order. */
  turned?: boolean;
  /** For each sample, where the files say: a time that is comparable between grids. */
  times?: Float64Array;
  warnings: Warning[];
  /** How the files were read. */
  reading: ReadingRow[];
  /** The bytes that it holds, of coordinates and of values. */
  bytes: number;
  /** So many rows are compressed together, so that reading one costs as much as reading them all. */
  packedRows: number;
  /** For a grid that stays in its files: plain data by which another thread can read it. See `handOver`. */
  recipe?: object;
  /**
   * Visits a portion's samples in order, by default all of the grid, with a slab of them in memory at a time.
   * NaN is missing. The values are lent: neither change nor keep them.
   */
  each(visit: Visit, progress: Progress, portion?: Partial<Portion>): Promise<void>;
}
