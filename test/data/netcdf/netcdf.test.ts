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

test('time units follow their calendar', () => {
  const date = (value, units) => toDates(Float64Array.of(value), units)[0];
  expect(date(1044552, 'hours since 1900-01-01 00:00:0.0')).toBe(Date.UTC(2019, 2, 1));
  // The first time of the NCEP/NCAR reanalysis, whose epoch is a Julian date.
  expect(date(17067072, 'hours since 1-1-1 00:00:0.0')).toBe(Date.UTC(1948, 0, 1));
  expect(date(60, 'seconds since 2020-01-01T00:00:00+01:00')).toBe(Date.UTC(2019, 11, 31, 23, 1));
  expect(parseTimeUnits('days since 2001-1-1', '360_day')).toEqual({ step: 86_400_000 });
  expect(parseTimeUnits('K')).toBeUndefined();
});
