import { expect, test } from 'vitest';
import { parseDate } from '../../../src/data/text/dates';

test.each([
  '2024-01-31T18:00Z',
  '2024-01-31 18:00:00.000 UTC',
  '2024-01-31T23:30+05:30',
  '2024-01-31T13:00:00-0500',
  '2024-01-31_18:00:00',
  '2024/1/31 18:00',
  '2024013118',
  '20240131180000',
  '20240131T1800Z',
  '31.01.2024 18:00',
  '31/1/24 6:00 PM',
  '31-JAN-2024 18:00',
  'January 31, 2024 6 pm',
  'Wed, 31 Jan 2024 18:00:00 GMT',
])('%s', (text) => expect(parseDate(text, 'day-month')).toBe(Date.UTC(2024, 0, 31, 18)));

test.each(['2023-02-29', '2024-13-01', '2024-01-01T25:00', '31 Foo 2024', '2024-01-01 06:00 EST', '17'])(
  '%s is no date',
  (text) => expect(parseDate(text, 'day-month')).toBeNaN(),
);
