/** The `filter` section of the kinds that read observations. */
import * as z from 'zod';
import { suggest } from '../../data/suggest';
import type { DataSection } from '../../observations/data-section';
import {
  FILTER_KEYS,
  parseFilterDate,
  RANGE_ROLES,
  rangesOf,
  timeRange,
  VALUE_ROLES,
  type Filter,
} from '../../observations/filter';
import { InputError, KeyError } from '../input-error';
import { labelField } from './data';
import { custom, either, list, quantity, section } from './fields';
import { describeValue } from './number';

function timeField(description: string) {
  const read = (written: unknown) => {
    if (typeof written === 'number') return written;
    if (typeof written === 'string' && Number.isFinite(parseFilterDate(written))) return written;
    const fix =
      'Write it as "2024-03-18" or "2024-03-18T12:00Z", or give a number if the file counts cycles.';
    throw new InputError([], `Expected a date, but found ${describeValue(written)}.`, fix);
  };
  return custom(read, { description }, { type: ['string', 'number'], literal: true }).optional();
}

const labels = (description: string) =>
  list(labelField('A value, as the file has it.'), { description, max: 10_000 });

const values = (role: string) =>
  either(
    [
      labelField('One value.'),
      labels('Several values.'),
      section({ not: labels('The values to leave out.') }),
    ],
    { description: `Keeps rows by their ${role}: a value, a list, or {"not": [...]}.` },
  ).optional();

const range = (role: string) =>
  section(
    {
      min: quantity({ description: 'The least value kept.', label: `Least ${role}` }).optional(),
      max: quantity({ description: 'The greatest value kept.', label: `Greatest ${role}` }).optional(),
    },
    `Keeps rows whose ${role} lies in a range, in the file's unit.`,
  ).optional();

const degrees = (label: string, limit: number) =>
  quantity({ description: `${label}, in degrees.`, label, min: -limit, max: limit });

function forEach<Role extends string, Field>(roles: readonly Role[], field: (role: Role) => Field) {
  return Object.fromEntries(roles.map((role) => [role, field(role)])) as Record<Role, Field>;
}

const extraRange = range('extra value').unwrap();

export const filterField = section(
  {
    ...forEach(VALUE_ROLES, values),
    level: either(
      [
        range('level').unwrap(),
        list(quantity({ description: 'A level to keep.', label: 'Level' }), {
          description: 'A list keeps just those levels.',
          max: 1000,
        }),
      ],
      { description: 'A range or a list.' },
    ).optional(),
    ...forEach(RANGE_ROLES, range),
    time: section(
      {
        from: timeField('The first time kept.'),
        to: timeField('The last time kept; a bare day is kept whole.'),
      },
      'Keeps rows in a period.',
    ).optional(),
    box: section(
      {
        west: degrees('Western edge', 360),
        east: degrees('Eastern edge', 360),
        south: degrees('Southern edge', 90),
        north: degrees('Northern edge', 90),
      },
      'Keeps rows in a box. It runs eastwards from west, so 170 to -170 crosses the date line.',
    ).optional(),
    circle: section(
      {
        latitude: degrees('Latitude of the centre', 90),
        longitude: degrees('Longitude of the centre', 360),
        radius: quantity({
          description: 'Along the great circle.',
          label: 'Radius',
          unit: 'km',
          positive: true,
        }),
      },
      'Keeps rows within a radius of a centre.',
    ).optional(),
  },
  'Which rows to take. A row must pass every entry; ends of ranges are included. A name from data.extra takes a range too.',
)
  // The names of data.extra are not known here, so checkFilter tells them from mistyped keys.
  .catchall(z.union([extraRange, z.unknown()]));

export function checkFilter(filter: Filter = {}, { extra = {} }: Pick<DataSection, 'extra'> = {}): void {
  for (const [key, range] of rangesOf(filter)) {
    if (!FILTER_KEYS.includes(key) && !Object.hasOwn(extra, key)) {
      const { fix, replacement } = suggest(key, [...FILTER_KEYS, ...Object.keys(extra)]);
      throw new KeyError(['filter', key], `"${key}" is not a known key here.`, fix, replacement);
    }
    if (!extraRange.safeParse(range).success)
      throw new InputError(
        ['filter', key],
        'This is not a range.',
        'Give {"min": 0, "max": 1}, or one of those ends.',
      );
  }
  const ordered = (path: string, low = -Infinity, high = Infinity) => {
    if (low > high)
      throw new InputError(`filter.${path}`, 'This range ends before it starts.', 'Swap its ends.');
  };
  for (const [name, { min, max }] of rangesOf(filter)) ordered(name, min, max);
  ordered('box.south', filter.box?.south, filter.box?.north);
  if (filter.time) ordered('time', ...timeRange(filter.time));
}
