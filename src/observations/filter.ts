/** Which rows an experiment takes. A row must pass every entry. */
import { DAY } from '../data/durations';
import type { Label } from '../data/observations/observations';

export const VALUE_ROLES = [
  'variable',
  'type',
  'instrument',
  'channel',
  'station',
  'profile',
  'qc',
  'fold',
] as const;
export const RANGE_ROLES = ['latitude', 'x', 'y', 'observation', 'omb', 'oma', 'sigmaO'] as const;

export type ValueRole = (typeof VALUE_ROLES)[number];
export type WantedLabels = Label | Label[] | { not: Label[] };

export interface NumberRange {
  min?: number;
  max?: number;
}

/** Any further key is one of `data.extra`, with a range. */
export type Filter = Partial<Record<ValueRole, WantedLabels>> &
  Partial<Record<(typeof RANGE_ROLES)[number], NumberRange>> & {
    level?: NumberRange | number[];
    time?: { from?: string | number; to?: string | number };
    box?: { west: number; east: number; south: number; north: number };
    circle?: { latitude: number; longitude: number; radius: number };
  };

export const FILTER_KEYS: string[] = [...VALUE_ROLES, 'level', ...RANGE_ROLES, 'time', 'box', 'circle'];

/** The ranges of the filter, by role or extra name. */
export function rangesOf(filter: Filter): [name: string, range: NumberRange][] {
  const isRange = (key: string) =>
    key === 'level'
      ? !Array.isArray(filter.level)
      : RANGE_ROLES.some((role) => role === key) || !FILTER_KEYS.includes(key);
  return Object.entries<unknown>(filter).filter(([key, range]) => range !== undefined && isRange(key)) as [
    string,
    NumberRange,
  ][];
}

/** A role or an extra name that the rows must have, with the path of the field that asks for it. */
export type Need = [path: string, role: string];

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d(?:\.\d+)?))?)?)?(Z|[+-]\d\d:\d\d)?$/i;

/** A date as milliseconds since 1970; UTC unless it says otherwise. As an `end`, a bare day is taken whole. */
export function parseFilterDate(text: string, end = false): number {
  const [, day, hour, minute = '00', second = '00', zone = 'Z'] = DATE.exec(text.trim()) ?? [];
  const midnight = Date.parse(`${day}T00:00Z`);
  // Date.parse would take 30 February for a day in March.
  if (Number.isNaN(midnight) || !new Date(midnight).toISOString().startsWith(day)) return NaN;
  const time = Date.parse(`${day}T${hour ?? '00'}:${minute}:${second}${zone.toUpperCase()}`);
  return end && hour === undefined ? time + DAY - 1 : time;
}

export function timeRange({ from, to }: NonNullable<Filter['time']>): [number, number] {
  return [
    typeof from === 'string' ? parseFilterDate(from) : (from ?? -Infinity),
    typeof to === 'string' ? parseFilterDate(to, true) : (to ?? Infinity),
  ];
}

/** The roles that a filter needs. */
export function filterNeeds(filter: Filter = {}): Need[] {
  return Object.keys(filter).flatMap((key) => {
    const roles = key === 'box' || key === 'circle' ? ['latitude', 'longitude'] : [key];
    return roles.map((role): Need => [`filter.${key}`, role]);
  });
}

export function wantedLabels(filter: Filter, role: ValueRole) {
  const wanted = filter[role] ?? [];
  return typeof wanted === 'object' && 'not' in wanted ? wanted.not : [wanted].flat();
}
