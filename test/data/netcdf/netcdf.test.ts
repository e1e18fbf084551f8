import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { DataError } from '../../../src/data/data-file';
import { FileAccess } from '../../../src/data/file-access';
import { withNetcdf } from '../../../src/data/netcdf';
import { parseTimeUnits, toDates } from '../../../src/data/netcdf/time';
import { writeNetcdf4 } from '../../../src/data/netcdf/write';
import { classicFile } from '../../support/netcdf';
import { scratchFolder } from '../../support/scratch';

async function open(bytes, use) {
  const [file] = await new FileAccess({ folder: scratchFolder({ 'a.nc': bytes }) }).find(['a.nc']);
  return withNetcdf(file, use);
}

const packing = { scale_factor: Float64Array.of(-0.5), add_offset: Float64Array.of(10) };
const markers = { _FillValue: Int32Array.of(-1), missing_value: Int32Array.of(-2, -3) };
const GRID = {
  dimensions: { time: 2, y: 3, x: 4 },
  variables: {
    time: { dimensions: ['time'], data: Float32Array.of(6, 9.969209968386869e36) },
    ramp: { dimensions: ['time', 'y', 'x'], data: new Float64Array(24).map((_, i) => i) },
    packed: { dimensions: ['x'], data: Int32Array.of(4, -1, -3, 0), attributes: { ...packing, ...markers } },
  },
};

describe.each([
  ['CDF-1', () => classicFile(GRID)],
  ['CDF-2 with records', () => classicFile({ ...GRID, version: 2, record: 'time' })],
  ['CDF-5 with records', () => classicFile({ ...GRID, version: 5, record: 'time' })],
  ['NetCDF4', () => writeNetcdf4(GRID)],
])('%s', (_, make) => {
  test.each([false, true])('gives names, slabs and unpacked values (gzipped: %s)', async (gzipped) => {
    await open(gzipped ? gzipSync(await make()) : await make(), (dataset) => {
      const ramp = dataset.variable('ramp');
      expect(Object.fromEntries(dataset.dimensions)).toEqual(GRID.dimensions);
      expect(dataset.variables().sort()).toEqual(['packed', 'ramp', 'time']);
      expect(ramp.dimensions).toEqual(['time', 'y', 'x']);
      expect(ramp.read()).toEqual(GRID.variables.ramp.data);
      expect([...ramp.read({ start: [0, 1, 2], count: [2, 2, 2] })]).toEqual([6, 7, 10, 11, 18, 19, 22, 23]);
      expect([...dataset.variable('packed').read()]).toEqual([8, NaN, NaN, 10]);
      expect([...dataset.variable('time').read()]).toEqual([6, NaN]);
    });
  });

  test('is refused wherever it is cut, and a whole file still reads afterwards', async () => {
    const bytes = await make();
    const read = (dataset) => dataset.variable('ramp').read()[23];
    for (const length of [4, 30, bytes.length >> 1, bytes.length - 1]) {
      const error = await open(bytes.subarray(0, length), read).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(DataError);
      expect(error.message).toMatch(/^a\.nc: .*cut short or corrupt/);
    }
    expect(await open(bytes, read)).toBe(23);
  });
});

test.each([1, 2])('records of shorts are padded only beside another variable (%i in all)', async (count) => {
  const short = { dimensions: ['t', 'x'], data: Int16Array.of(1, 2, 3, 4, 5, 6) };
  const variables = count === 1 ? { a: short } : { a: short, b: short };
  const bytes = classicFile({ dimensions: { t: 2, x: 3 }, record: 't', variables });
  expect(await open(bytes, (dataset) => [...dataset.variable('a').read()])).toEqual([1, 2, 3, 4, 5, 6]);
});

const unsigned = { _Unsigned: Buffer.from('true') };

test.each([
  [
    'a double marker of singles',
    Float32Array.of(-99.9, 2),
    { missing_value: Float64Array.of(-99.9) },
    [NaN, 2],
  ],
  ['a double fill of singles', Float32Array.of(-99.9, 2), { _FillValue: Float64Array.of(-99.9) }, [NaN, 2]],
  ['the default fill of shorts', Int16Array.of(-32767, -32768), {}, [NaN, -32768]],
  [
    'a fill that replaces the default',
    Int16Array.of(-32767, 7),
    { _FillValue: Int16Array.of(7) },
    [-32767, NaN],
  ],
  ['signed bytes, which have no default fill', Int8Array.of(-127, -1), {}, [-127, -1]],
  ['unsigned bytes', Int8Array.of(-1, 0), unsigned, [255, 0]],
  ['unsigned integers', Int32Array.of(-1, 5), unsigned, [4294967295, 5]],
  ['unsigned shorts, then packed', Int16Array.of(-2, 4), { ...unsigned, ...packing }, [-32757, 8]],
])('stored values are unpacked with %s', async (_, data, attributes, meant) => {
  const bytes = classicFile({
    dimensions: { x: 2 },
    variables: { a: { dimensions: ['x'], data, attributes } },
  });
  expect(await open(bytes, (dataset) => [...dataset.variable('a').read()])).toEqual(meant);
});

test.each([
  ['nanoseconds', 9e9, '2020-02-28T00:00:09Z'],
  ['microseconds', 9e6, '2020-02-28T00:00:09Z'],
  ['milliseconds', 9000, '2020-02-28T00:00:09Z'],
  ['seconds', 9, '2020-02-28T00:00:09Z'],
  ['minutes', 9, '2020-02-28T00:09Z'],
  ['hours', 9, '2020-02-28T09:00Z'],
  ['days', 9, '2020-03-08'],
  ['weeks', 2, '2020-03-13'],
])('time may count in %s', (unit, value, date) => {
  expect(toDates(Float64Array.of(value), `${unit} since 2020-02-28`)[0]).toBe(Date.parse(date));
});

// Thursday 4 October 1582 was followed by Friday the 15th. The gap grew to 13 days with the leap day of 1900.
test.each([
  ['standard', '1582-10-04', '1582-10-14'],
  ['standard', '1582-10-15', '1582-10-15'],
  ['proleptic_gregorian', '1582-10-04', '1582-10-04'],
  ['julian', '1900-02-01', '1900-02-13'],
  ['julian', '1900-03-01', '1900-03-14'],
  ['julian', '1917-10-25', '1917-11-07'],
])('in the %s calendar, %s is the Gregorian %s', (calendar, day, gregorian) => {
  expect(parseTimeUnits(`days since ${day}`, calendar).epoch).toBe(Date.parse(gregorian));
});

test('time units follow their calendar', () => {
  const date = (value, units) => toDates(Float64Array.of(value), units)[0];
  expect(date(1044552, 'hours since 1900-01-01 00:00:0.0')).toBe(Date.UTC(2019, 2, 1));
  // The first time of the NCEP/NCAR reanalysis, whose epoch is a Julian date.
  expect(date(17067072, 'hours since 1-1-1 00:00:0.0')).toBe(Date.UTC(1948, 0, 1));
  expect(date(60, 'seconds since 2020-01-01T00:00:00+01:00')).toBe(Date.UTC(2019, 11, 31, 23, 1));
  expect(parseTimeUnits('days since 2001-1-1', '360_day')).toEqual({ step: 86_400_000 });
  expect(parseTimeUnits('K')).toBeUndefined();
});
