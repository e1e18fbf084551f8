import { partOf, type Progress } from '../../numerics/progress';
import type { DataFile } from '../data-file';
import type { FileAccess } from '../file-access';
import type { Description, Observations, ReadOptions } from './observations';
import type { Swath } from './swath';

export interface ReadContext {
  access: FileAccess;
  progress: Progress;
}

/** The default export of a format's module. It refuses with a DataError. */
export interface Reader {
  read(file: DataFile, options: ReadOptions, context: ReadContext): Promise<Observations>;
  /** Lends the file to `use` as a swath, or as undefined if it is none. */
  withSwath?<T>(file: DataFile, options: ReadOptions, use: (swath?: Swath) => T): Promise<T>;
  /** Reads only the start of the file. */
  describe(file: DataFile, options: ReadOptions): Promise<Description>;
  /** The other files that `read` would use, so that a change in them is noticed. */
  partners?(file: DataFile, access: FileAccess): Promise<DataFile[]>;
  /** The files, less those that are read only beside another. It goes by their names, and leaves at least one. */
  leaders?(files: DataFile[]): DataFile[];
}

/** The context of a step that takes the progress from `start` to `end`, as shares of the whole. */
export function stepOf<Context extends ReadContext>(context: Context, start: number, end: number): Context {
  return { ...context, progress: partOf(context.progress, start, end) };
}
