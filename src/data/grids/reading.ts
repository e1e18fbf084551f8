/** The lines of "What was read" that every format of grid words alike. */
import { formatCount, formatFirstOf } from '../../numerics/wording';
import type { DataFile } from '../data-file';
import { dayOf } from './calendar';
import type { ReadingRow } from './grid';
import type { GridRequest } from './request';

export const formatRow = (format: string, files: DataFile[]): ReadingRow => [
  'Format',
  `${format}: ${formatFirstOf(files[0].name, files.length, 'file')}`,
];

const instantOf = (time: number, calendar: string) =>
  `${dayOf(time, calendar)} ${new Date(time).toISOString().slice(11, 16)}`;

/** @param source What the dates were read from. */
export function timesRow(times: Float64Array | undefined, source = '', calendar = 'standard'): ReadingRow {
  if (!times) return ['Times', 'No dates were found.'];
  const sorted = times.toSorted();
  const ends = new Set([sorted[0], sorted[sorted.length - 1]].map((time) => instantOf(time, calendar)));
  const count = formatCount(new Set(times).size, 'time');
  const within = /standard|gregorian/.test(calendar) ? '' : `, in the ${calendar} calendar`;
  return ['Times', `${source}: ${count}, ${[...ends].join(' to ')}${within}`];
}

/** @param declared What the file itself calls missing. */
export function missingRow(declared: string[], { missing = [] }: GridRequest): ReadingRow {
  const listed = missing.length > 0 ? [`${missing.join(', ')} from "missing"`] : [];
  return ['Missing', [...declared, ...listed, 'non-numbers and the usual huge fills'].join('; ')];
}
