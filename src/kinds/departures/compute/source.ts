/** Which rows an experiment takes, and in which groups. */
import { roleOf, type GroupEntry } from '../../../observations/groups';
import type { RowSource } from '../../../observations/source';
import type { Experiment } from '../schema';

const APART_BY_DEFAULT: GroupEntry[] = [
  'variable',
  'type',
  'instrument',
  'channel',
  { role: 'level', layers: true },
];

export function groupEntries({ groupBy, matrix }: Experiment): GroupEntry[] {
  return groupBy ?? APART_BY_DEFAULT.filter((entry) => roleOf(entry) !== matrix?.across);
}

export function sourceOf(experiment: Experiment): RowSource {
  const { data, filter, duplicates } = experiment;
  return { data, filter, duplicates, groupBy: groupEntries(experiment) };
}
