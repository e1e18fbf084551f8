/** Where an IODA file keeps things. Its first layout had no groups, and wrote "latitude@MetaData". */
import type { Dataset } from '../../netcdf';

/** The names of the dimension. */
export const LOCATIONS = ['Location', 'nlocs'];

export const spellings = (group: string, name: string) => [`${group}/${name}`, `${name}@${group}`];
export const metaData = (...names: string[]) => names.flatMap((name) => spellings('MetaData', name));

export function groupsOf(dataset: Dataset): string[] {
  const suffixes = dataset.variables().flatMap((name) => name.split('@').at(1) ?? []);
  return [...new Set([...dataset.groups(), ...suffixes])];
}

export function variablesIn(dataset: Dataset, group: string): string[] {
  const flat = dataset.variables().filter((name) => name.endsWith(`@${group}`));
  return [...dataset.variables(group), ...flat.map((name) => name.split('@')[0])];
}
