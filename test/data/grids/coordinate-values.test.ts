import { expect, test } from 'vitest';
import { everyX, gridFile, open, samplesOf } from '../../support/grid-files';

const DAY = 86_400_000;

test.each([
  ['standard', 29, 366],
  ['gregorian', 29, 366],
  ['noleap', 28, 365],
  ['365_day', 28, 365],
  ['all_leap', 29, 366],
  ['366_day', 29, 366],
  ['360_day', 30, 360],
])('in the %s calendar, February 2004 has %i days and the year %i', async (calendar, february, year) => {
  const days = Array.from({ length: 400 }, (_, day) => day);
  const files = {
    'a.nc': gridFile({ time: [days, { units: 'days since 2004-01-01', calendar }], y: 1, x: 2 }),
  };
  const during = (value) => open(files, { select: { time: { value } } });
  const [month, whole] = [await during('2004-02'), await during('2004')];
  expect([month.samples, whole.samples]).toEqual([february, year]);
  expect((month.times[0] - whole.times[0]) / DAY).toBe(calendar === '360_day' ? 30 : 31);
});

test.each([0.1, 0.7, -0.1, -0.7])(
  'the level %f is found although single precision moved it',
  async (value) => {
    const levels = [-0.7, -0.1, 0.1, 0.7];
    const files = { 'a.nc': gridFile({ z: [levels], y: 1, x: 2 }) };
    const first = 2 * levels.indexOf(value);
    expect(await samplesOf(await open(files, { select: { z: { value } } }))).toEqual([[first, first + 1]]);
  },
);

test('a box across the seam takes a repeated first longitude once', async () => {
  const lon = [[0, 60, 120, 180, 240, 300, 360], { units: 'degrees_east' }];
  const files = { 'a.nc': gridFile({ time: 1, lat: [[10], { units: 'degrees_north' }], lon }) };
  const grid = await open(files, { region: { longitude: [-70, 70] } });
  expect(everyX(grid)).toEqual([-60, 0, 60]);
  expect(await samplesOf(grid)).toEqual([[5, 0, 1]]);
});
