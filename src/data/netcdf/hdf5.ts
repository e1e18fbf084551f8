/** NetCDF4, which is HDF5 with a dimension scale for each dimension. */
import type { Dataset as H5Dataset, Entity, File } from 'h5wasm/node';
import { DataError, type DataFile } from '../data-file';
import { corrupt, type Dataset, type Variable } from './dataset';
import { loadHdf5, type Hdf5 } from './hdf5-library';
import { attributesOf, lastName, storedVariable, type Guard } from './hdf5-variable';
import { toVariable } from './variable';

/** How the NetCDF library marks a dimension that has no coordinate variable. */
export const BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable.';
/** It puts this before the name of a variable that is called like a dimension, but is not its coordinate. */
const NON_COORDINATE = '_nc4_non_coord_';

function refusal(file: DataFile, error: unknown): DataError {
  const report = error instanceof Error ? error.message : String(error);
  if (/filter.*not registered|plugin/i.test(report)) {
    const cause = 'The file is compressed with a filter that cannot be read here.';
    return new DataError(file.name, cause, 'Rewrite it with deflate: nccopy -F none -d 4 IN OUT.');
  }
  // The last entry of HDF5's stack is the nearest to the cause.
  const detail = [...report.matchAll(/\(\): ([^:\n,]+)/g)].at(-1)?.[1] ?? report.split('\n')[0];
  return corrupt(file, `HDF5 reports "${detail.slice(0, 100)}"`);
}

class Hdf5Dataset implements Dataset {
  private readonly listings = new Map<string, Map<string, Entity | null>>();
  private readonly opened = new Map<string, Variable>();

  constructor(
    readonly file: DataFile,
    private readonly library: Hdf5,
    private readonly root: File,
    private readonly guard: Guard,
  ) {}

  get attributes() {
    return this.guard(() => attributesOf(this.root));
  }

  get dimensions() {
    const lengths = new Map<string, number>();
    for (const [name, source] of this.datasets('')) {
      this.guard(() => source.get_scale_name() !== null && lengths.set(name, source.shape?.[0] ?? 0));
    }
    // The scale of an unlimited dimension does not grow with the variables on it.
    for (const variable of this.variables().flatMap((name) => this.variable(name) ?? [])) {
      variable.dimensions.forEach((name, d) =>
        lengths.set(name, Math.max(lengths.get(name) ?? 0, variable.shape[d])),
      );
    }
    return lengths;
  }

  groups(group = ''): string[] {
    return [...this.list(group)]
      .filter(([, each]) => each instanceof this.library.Group)
      .map(([name]) => name);
  }

  variables(group = ''): string[] {
    return this.datasets(group)
      .filter(([, source]) => !this.isBareDimension(source))
      .map(([name]) => name.replace(NON_COORDINATE, ''));
  }

  variable(name: string): Variable | undefined {
    if (this.opened.has(name)) return this.opened.get(name);
    const members = this.list(name.slice(0, Math.max(0, name.lastIndexOf('/'))));
    const source = members.get(NON_COORDINATE + lastName(name)) ?? members.get(lastName(name));
    if (!(source instanceof this.library.Dataset) || this.isBareDimension(source)) return undefined;
    const stored = this.guard(() => storedVariable(this.library, source, name, this.guard));
    const variable = toVariable(this.file, stored);
    this.opened.set(name, variable);
    return variable;
  }

  close(): void {
    this.guard(() => this.root.close());
  }

  private isBareDimension(source: H5Dataset): boolean {
    return this.guard(() => source.get_scale_name()?.startsWith(BARE_DIMENSION) ?? false);
  }

  private datasets(group: string): [string, H5Dataset][] {
    return [...this.list(group)].filter(
      (entry): entry is [string, H5Dataset] => entry[1] instanceof this.library.Dataset,
    );
  }

  /** A group's members; none if there is no such group. */
  private list(group: string): Map<string, Entity | null> {
    let members = this.listings.get(group);
    if (!members) {
      const parent = group.slice(0, Math.max(0, group.lastIndexOf('/')));
      const source = group === '' ? this.root : this.list(parent).get(lastName(group));
      members = new Map(
        source instanceof this.library.Group ? this.guard(() => Array.from(source.items())) : [],
      );
      this.listings.set(group, members);
    }
    return members;
  }
}

export async function openHdf5(file: DataFile, path: string): Promise<Dataset> {
  const library = await loadHdf5();
  const guard: Guard = (call) => {
    try {
      return call();
    } catch (error) {
      throw refusal(file, error);
    }
  };
  const root = guard(() => new library.File(path, 'r'));
  return new Hdf5Dataset(file, library, root, guard);
}
