import { expect, test } from 'vitest';
import { orderOf, parseDate } from '../../../src/data/text/dates';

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

test.each([
  // Years of two digits turn where POSIX's strptime turns them.
  ['31/12/68', 'day-month', '2068-12-31T00:00Z'],
  ['31/12/69', 'day-month', '1969-12-31T00:00Z'],
  ['03/04/2024', 'day-month', '2024-04-03T00:00Z'],
  ['03/04/2024', 'month-day', '2024-03-04T00:00Z'],
  ['2024-03-04 12:10 am', 'day-month', '2024-03-04T00:10Z'],
  ['2024-03-04 12:10 pm', 'day-month', '2024-03-04T12:10Z'],
  ['2024-03-04 05:06:07,25 -03:30', 'day-month', '2024-03-04T08:36:07.250Z'],
  ['2024-02-29T24:00', 'day-month', '2024-03-01T00:00Z'],
  ['2024-07', 'day-month', '2024-07-01T00:00Z'],
])('%s, read %s, is %s', (text, order, iso) => expect(parseDate(text, order)).toBe(Date.parse(iso)));

test.each([
  ['13/12/2024', 'day-month'],
  ['12/13/2024', 'month-day'],
  ['12/11/2024', 'either'],
  ['11/12/2024', 'either'],
  ['11.12.2024', 'day-month'],
  ['12/12/2024', undefined],
])('the order of %s is %s', (text, order) => expect(orderOf(text)).toBe(order));
