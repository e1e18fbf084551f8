import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { dataCache } from '../../../src/data/cache';
import { FileAccess } from '../../../src/data/file-access';
import { dayOf, periodOf } from '../../../src/data/grids/calendar';
import { openGrid } from '../../../src/data/grids/open';
import { chunksOf, slabDepth } from '../../../src/data/grids/slabs';
import { loadHdf5 } from '../../../src/data/netcdf/hdf5-library';
import { counting, everyX, gridFile, open, samplesOf, variableOn } from '../../support/grid-files';
import { scratchFolder } from '../../support/scratch';
import { textsOf } from '../../support/warnings';

const days = (values, calendar = 'standard') => [values, { units: 'days since 2001-01-01', calendar }];
const globe = { lat: [[30, 0, -30]], lon: [counting(6, 0, 60)] };
const firsts = async (grid) => (await samplesOf(grid)).map(([first]) => first);
const levels = { 'a.nc': gridFile({ time: days([0, 1, 2]), level: [[850, 0.1]], y: 1, x: 2 }) };

function withoutCache() {
  const { budget } = dataCache;
  dataCache.budget = 0;
  onTestFinished(() => void (dataCache.budget = budget));
}

describe('samples', () => {
  it('pools levels with a warning, unless one is selected', async () => {
    const pooled = await open(levels);
    expect(await firsts(pooled)).toEqual([0, 2, 4, 6, 8, 10]);
    expect(textsOf(pooled)).toEqual([expect.stringContaining('"level" are pooled')]);
    for (const level of [{ index: 1 }, { value: 0.1 }, { from: 5, to: 0 }]) {
      const grid = await open(levels, { select: { level } });
      expect([await firsts(grid), grid.warnings]).toEqual([[2, 6, 10], []]);
    }
  });

  it('counts times on across files, and streams any stretch of them', async () => {
    withoutCache();
    const part = (times, first) => gridFile({ time: days(times), y: 1, x: 2 }, { first });
    const files = { 'a.nc': part([0, 1, 2], 0), 'b.nc': part([3, 4], 6) };
    const grid = await open(files, { select: { time: { index: [1, 3] } } });
    expect(await firsts(grid)).toEqual([2, 4, 6]);
    expect((await samplesOf(grid, 1, 3)).flat()).toEqual([4, 5, 6, 7]);
    expect([...grid.times]).toEqual([2, 3, 4].map((day) => Date.UTC(2001, 0, day)));
    expect(textsOf(await open(files, { files: ['b.nc', 'a.nc'] }))[0]).toMatch(/does not start after/);
  });

  it.each([
    ['360_day', counting(30, 30)],
    ['noleap', counting(28, 31)],
    ['all_leap', counting(29, 31)],
    ['gregorian', counting(28, 31)],
  ])('finds February in the %s calendar', async (calendar, expected) => {
    const files = { 'a.nc': gridFile({ time: days(counting(90, 0.5), calendar), y: 1, x: 1 }) };
    expect(await firsts(await open(files, { select: { time: { value: '2001-02' } } }))).toEqual(expected);
  });

  it('names the day that it read, in every calendar', () => {
    const calendars = fc.constantFrom('360_day', 'noleap', 'all_leap', 'julian', 'proleptic_gregorian');
    const dates = fc.date({ min: new Date('0100'), max: new Date('9000'), noInvalidDate: true });
    const roundTrip = (calendar, date) => {
      const day = date
        .toISOString()
        .slice(0, 10)
        .replace(/(29|3.)$/, '28');
      expect(periodOf(day, calendar).map((time) => dayOf(time, calendar))).toEqual([day, day]);
    };
    fc.assert(fc.property(calendars, dates, roundTrip));
  });

  it('keeps a small grid, until its file changes', async () => {
    const folder = scratchFolder({ 'a.nc': gridFile({ y: 1, x: 2 }) });
    const again = () => openGrid({ files: ['a.nc'], variable: 'sst' }, new FileAccess({ folder }));
    const grid = await again();
    await samplesOf(grid);
    expect(await again()).toBe(grid);
    writeFileSync(join(folder, 'a.nc'), gridFile({ y: 1, x: 3 }, { first: 5 }));
    expect([await samplesOf(grid), await samplesOf(await again())]).toEqual([[[0, 1]], [[5, 6, 7]]]);
  });

  it('reads compressed chunks whole', async () => {
    const path = join(scratchFolder(), 'a.nc');
    const root = new (await loadHdf5()).File(path, 'w');
    const data = Float32Array.from(counting(28));
    root.create_dataset({ name: 'sst', data, shape: [7, 2, 2], chunks: [3, 2, 1], compression: 'gzip' });
    root.close();
    expect(await chunksOf({ path }, 'sst')).toEqual([3, 2, 1]);
    expect((await samplesOf(await open({ 'a.nc': readFileSync(path) }))).flat()).toEqual(counting(28));
    expect([slabDepth(1e6), slabDepth(1e6, 6), slabDepth(1e6, 12), slabDepth(1e4, 24)]).toEqual([
      1, 6, 6, 48,
    ]);
  });
});

describe('regions', () => {
  const files = { 'a.nc': gridFile({ time: 2, ...globe }) };

  it('knows a grid that circles the globe', async () => {
    expect((await open(files)).placement).toMatchObject({
      space: 'sphere',
      rectilinear: true,
      periodic: true,
    });
    expect((await open(files, { periodic: false })).placement.periodic).toBe(false);
  });

  it.each([
    [{ longitude: [-60, 60], latitude: [-30, 0] }, [-60, 0, 60]],
    [{ longitude: [290, 70], rows: [1, 2] }, [300, 360, 420]],
    [{ columns: [5, 1], rows: [1, 2] }, [300, 360, 420]],
  ])('crosses the seam with %j', async (region, longitudes) => {
    const grid = await open(files, { region });
    const first = [11, 6, 7, 17, 12, 13];
    expect(await samplesOf(grid)).toEqual([first, first.map((value) => value + 18)]);
    expect(everyX(grid)).toEqual([...longitudes, ...longitudes]);
    expect(grid.placement.periodic).toBe(false);
  });

  it('crosses the date line', async () => {
    const grid = await open(files, { region: { longitude: [170, -110], latitude: [20, 40] } });
    expect((await samplesOf(grid))[0]).toEqual([3, 4]);
  });

  it('masks what a curved grid has outside the box', async () => {
    const more = {
      nav_lon: variableOn(['y', 'x'], [0, 1, 2, 1, 2, 3]),
      nav_lat: variableOn(['y', 'x'], [0, 0, 0, 1, 1, 1]),
    };
    const grid = await open(
      { 'a.nc': gridFile({ y: 2, x: 3 }, { more }) },
      { region: { longitude: [2, 3] } },
    );
    expect(await samplesOf(grid)).toEqual([[NaN, 2, 4, 5]]);
    expect(grid.placement.rectilinear).toBe(false);
  });

  it('turns projected metres into km, and blanks listed markers', async () => {
    const metres = [[0, 2000, 4000], { units: 'm' }];
    const section = { region: { x: [2, 4], y: [0, 0] }, missing: [2] };
    const grid = await open({ 'a.nc': gridFile({ y: metres, x: metres }) }, section);
    expect([grid.placement.space, everyX(grid), await samplesOf(grid)]).toEqual([
      'plane',
      [2, 4],
      [[1, NaN]],
    ]);
  });
});

describe('series', () => {
  it('cuts columns into samples', async () => {
    const table = { 'a.csv': 'u,v\n1,6\n2,7\nNA,8\n4,9\n5,10\n' };
    const grid = await open(table, { variable: ['u', 'v'], segment: 2, spacing: '500 m' });
    expect((await samplesOf(grid)).flat()).toEqual([1, 2, NaN, 4, 6, 7, 8, 9]);
    expect([grid.samples, ...everyX(grid)]).toEqual([4, 0, 0.5]);
  });

  it('reads a variable of one dimension, whole or in segments', async () => {
    const files = { 'a.nc': gridFile({ x: [counting(4, 0, 3), { units: 'km' }] }) };
    expect(await samplesOf(await open(files))).toEqual([[0, 1, 2, 3]]);
    const grid = await open(files, { segment: 2 });
    expect([await firsts(grid), everyX(grid)]).toEqual([
      [0, 2],
      [0, 3],
    ]);
  });

  it('takes each time of a ring as a sample', async () => {
    expect(await open({ 'a.nc': gridFile({ time: 3, x: 4 }) })).toMatchObject({
      rows: 1,
      columns: 4,
      samples: 3,
    });
  });
});

describe('refusals', () => {
  const plain = gridFile(globe);
  const beside = (other) => ({ 'a.nc': plain, 'b.nc': other });

  it.each([
    [levels, { variable: 'sts' }, { field: 'variable', replacement: '"sst"' }],
    [levels, { select: { lev: { index: 0 } } }, { field: 'select.lev', fix: /"level"/ }],
    [levels, { select: { level: { value: 500 } } }, { fix: /850, 0\.1/ }],
    [levels, { select: { level: { value: 850, index: 0 } } }, { cause: /one way/ }],
    [levels, { select: { time: { index: 3 } } }, { fix: /0 to 2/ }],
    [levels, { select: { time: { from: '2002' } } }, { fix: /2001-01-01 to 2001-01-03/ }],
    [levels, { select: { time: { to: '2001-02-30' } } }, { cause: /not a date/ }],
    [levels, { region: { latitude: [0, 1] } }, { field: 'region.latitude' }],
    [levels, { region: { rows: [0, 1] } }, { field: 'region.rows' }],
    [levels, { segment: 2 }, { field: 'segment' }],
    [{ 'a.nc': plain }, { region: { latitude: [50, 60] } }, { fix: /from -30 to 30/ }],
    [beside(gridFile({ y: 2, x: 2 })), {}, { place: 'b.nc', cause: /2 × 2 here, but 3 × 6/ }],
    [beside(gridFile(globe, { units: 'm/s' })), {}, { cause: /m\/s here, but K/ }],
    [beside(gridFile({ ...globe, lat: [[-30, 0, 30]] })), {}, { cause: /other coordinates/ }],
    [beside('sst\n1\n'), {}, { cause: /mixed/ }],
    [{ 'a.nc': plain.subarray(0, -8) }, {}, { cause: /cut short/ }],
    [{ 'a.grb': 'GRIB\0\0\0\x02' }, {}, { cause: /GRIB/ }],
    [{ 'a.hdf': '\x0e\x03\x13\x01' }, {}, { cause: /HDF4/ }],
  ])('says what is wrong in case %#', async (files, section, expected) => {
    const error = await open(files, section).catch((thrown) => thrown);
    for (const [key, pattern] of Object.entries(expected)) expect(error[key]).toMatch(pattern);
  });
});
