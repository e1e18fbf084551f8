import type { DataFile } from '../../data-file';
import type { FileAccess } from '../../file-access';
import type { Dataset } from '../../netcdf';
import type { Observations, ReadOptions } from '../observations';
import type { Swath } from '../swath';

/** One way of laying observations out in a NetCDF file. */
export interface NetcdfFormat {
  name: string;
  /** What `recognises` looks for, for the refusal of a file that no format knows. */
  signature: string;
  recognises(dataset: Dataset): boolean;
  read(dataset: Dataset, options: ReadOptions, access: FileAccess): Observations | Promise<Observations>;
  /** Undefined unless the file is one. It lasts as long as the file is open. */
  swath?(dataset: Dataset, options: ReadOptions): Swath | undefined;
  /** Found by name alone, since this is asked even of files that are cached. */
  partners?(file: DataFile, access: FileAccess): Promise<DataFile[]>;
  /** See `Reader.leaders`. */
  leaders?(files: DataFile[]): DataFile[];
}
