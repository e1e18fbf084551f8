import type { Progress } from '../../numerics/progress';
import type { DataError, DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import type { GridSource, NamedRequest } from './request';

export interface SampleDimension {
  name: string;
  length: number;
  isTime: boolean;
  /** Unless one is selected, its entries fill one another's gaps and make one sample. */
  merged?: boolean;
}

export interface GridVariable {
  name: string;
  /** Those along which its samples lie. */
  dimensions: SampleDimension[];
  /** The lengths of its horizontal dimensions, in the file's order. Empty if it has none, or only reading it all would tell. */
  sides: number[];
  /** No coordinate says that those are horizontal. */
  doubtful?: boolean;
  isMask?: boolean;
  /** Why it cannot be read, if it lies on a model's mesh. */
  refusal?: DataError;
}

export interface GridDescription {
  /** What an experiment could name as its `variable`, the likeliest first: large maps before small ones, and masks last. */
  variables: GridVariable[];
  /** The file is in a layout that is made for observations, so its arrays are no grids. */
  holdsObservations?: boolean;
}

/** The refusal of a model's mesh, unless the file holds a true map as well. */
export const meshRefusal = ({ variables }: GridDescription) =>
  variables.some(({ sides, doubtful }) => sides.length === 2 && !doubtful)
    ? undefined
    : variables.find(({ refusal }) => refusal)?.refusal;

/** The default export of a grid format's module. It refuses with a DataError. */
export interface GridReader {
  open(files: DataFile[], request: NamedRequest, access: FileAccess, progress: Progress): Promise<GridSource>;
  /** Reads little but coordinates. */
  describe(file: DataFile): Promise<GridDescription>;
}
