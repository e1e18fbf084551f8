import type { DataFile } from '../data-file';
import type { GridRequest, GridSource } from './request';

export interface SampleDimension {
  name: string;
  length: number;
  isTime: boolean;
}

export interface GridVariable {
  name: string;
  /** Those along which its samples lie. */
  dimensions: SampleDimension[];
  /** A sample's rows and columns, or the length of its one row. Empty if only reading it all would tell. */
  sides: number[];
}

export interface GridDescription {
  /** What an experiment could name as its `variable`, the largest first. */
  variables: GridVariable[];
  /** The file is in a layout that is made for observations, so its arrays are no grids. */
  holdsObservations?: boolean;
}

/** The default export of a grid format's module. It refuses with a DataError. */
export interface GridReader {
  open(files: DataFile[], request: GridRequest): Promise<GridSource>;
  /** Reads no values but coordinates. */
  describe(file: DataFile): Promise<GridDescription>;
}
