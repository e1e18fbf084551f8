import type { Progress } from '../../numerics/progress';
import type { Warning } from '../warning';

/** Where a grid's points are. Each array has a value for every point, row after row. */
export interface Placement {
  /** x and y are longitude and latitude in degrees; km in a plane; or, with no coordinates, the indices. */
  space: 'sphere' | 'plane' | 'index';
  x: Float64Array;
  y: Float64Array;
  /** x depends only on the column and y only on the row. Either may descend. */
  rectilinear: boolean;
  /** The last column lies next to the first. */
  periodic: boolean;
}

/** A line of the table "What was read". */
export type ReadingRow = [item: string, source: string, unit?: string];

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
  /**
   * Visits the samples from `first` up to `end` in order, with a slab of them in memory at a time.
   * NaN is missing. The values are lent: neither change nor keep them.
   */
  each(
    visit: (values: Float64Array, sample: number) => void,
    progress: Progress,
    first?: number,
    end?: number,
  ): Promise<void>;
}
