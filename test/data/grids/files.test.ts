import { describe, expect, it } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { readingOfGrid } from '../../../src/data/grids/open';
import {
  codesOf,
  counting,
  fileOf,
  gridFile,
  lineOf,
  open,
  samplesOf,
  variableOn,
} from '../../support/grid-files';
import { scratchFolder } from '../../support/scratch';

const globe = (longitudes) => ({ lat: [[10]], lon: [longitudes] });

describe('files that differ', () => {
  it("are converted to the first one's unit, after their markers are blanked", async () => {
    const files = {
      'a.nc': gridFile({ x: 2 }, { first: 280 }),
      'b.nc': gridFile({ x: 2 }, { units: 'degC' }),
    };
    for (const segment of [undefined, 2]) {
      const grid = await open(files, { missing: [1], segment });
      expect([grid.unit, ...(await samplesOf(grid))]).toEqual(['K', [280, 281], [273.15, NaN]]);
      expect(grid.warnings).toMatchObject([
        { code: 'units-converted', text: expect.stringMatching(/in degC were converted to K/) },
      ]);
    }
  });

  it('get no warning for another spelling of the unit', async () => {
    const files = { 'a.nc': gridFile({ x: 2 }), 'b.nc': gridFile({ x: 2 }, { units: 'kelvin' }) };
    expect(codesOf(await open(files))).toEqual([]);
  });

  it.each([
    [[-180, -90, 0, 90], {}, [0, 1, 2, 3, 2, 3, 0, 1]],
    [[-180, -90, 0, 90], { longitude: [80, 190] }, [1, 2, 3, 0]],
    [[-90, 0, 90, 180], {}, [0, 1, 2, 3, 1, 2, 3, 0]],
    [[0, 90, -180, -90], {}, [0, 1, 2, 3, 0, 1, 2, 3]],
  ])('are one grid with the longitudes %j', async (longitudes, region, expected) => {
    const files = { 'a.nc': gridFile(globe([0, 90, 180, 270])), 'b.nc': gridFile(globe(longitudes)) };
    expect((await samplesOf(await open(files, { region }))).flat()).toEqual(expected);
  });
});

describe('a variable that is left out', () => {
  const map = variableOn(['y', 'x'], counting(4, 1));
  const beside = (more) => open({ 'a.nc': gridFile({ y: 2, x: 2 }, { more }) }, { variable: undefined });

  it('is the only field, or the only column', async () => {
    expect(
      (await beside({ nav_lon: map, nav_lat: map, mask_rho: map, dy: variableOn(['y'], [1, 1]) })).name,
    ).toBe('sst');
    expect((await open({ 'a.csv': 'u\n1\n2\n' }, { variable: undefined })).name).toBe('u');
  });

  it('is asked for among several', async () => {
    await expect(beside({ sss: map })).rejects.toMatchObject({
      field: 'variable',
      fix: 'Name "sst" or "sss".',
    });
  });
});

describe("ERA5's expver", () => {
  const era5 = (values) =>
    fileOf(
      { time: 3, expver: 2, y: 1, x: 2 },
      { expver: variableOn(['expver'], [1, 5]), sst: variableOn(['time', 'expver', 'y', 'x'], values) },
    );
  const split = era5([1, 2, NaN, NaN, 3, 4, NaN, NaN, NaN, NaN, 5, 6]);

  it('is merged, also beside a file without it', async () => {
    const grid = await open({ '0.nc': gridFile({ time: 1, y: 1, x: 2 }, { units: '' }), ...split });
    expect([(await samplesOf(grid)).flat(), codesOf(grid)]).toEqual([
      [0, 1, ...counting(6, 1)],
      ['versions-merged'],
    ]);
    expect(lineOf(grid, 'Samples')).toBe('4: time (4 entries), expver (merged)');
  });

  it('can still be selected from', async () => {
    const grid = await open(split, { select: { expver: { value: 5 } } });
    expect((await samplesOf(grid)).flat()).toEqual([NaN, NaN, NaN, NaN, 5, 6]);
  });

  it('is not merged where its entries are separate experiments', async () => {
    const grid = await open(era5(counting(12, 1)));
    expect([grid.samples, codesOf(grid)]).toEqual([6, ['pooled-dimension']]);
  });
});

describe('a file with no experiment', () => {
  async function readingOf(content) {
    const access = new FileAccess({ folder: scratchFolder({ 'a.nc': content }) });
    return readingOfGrid((await access.find(['a.nc']))[0], access);
  }

  it('shows how its largest map is read', async () => {
    const time = [[0, 6], { units: 'hours since 2024-02-29' }];
    const more = { height: variableOn(['lat', 'lon'], counting(4)) };
    expect(await readingOf(gridFile({ time, lat: [[50, 51]], lon: [[0, 1]] }, { more, first: 1 }))).toEqual({
      rows: [
        ['Format', 'NetCDF: a.nc'],
        ['Variable', 'sst', 'K'],
        ['Horizontal', 'lat (2 rows) and lon (2 columns)'],
        ['Coordinates', 'lon and lat: longitude from 0 to 1, latitude from 50 to 51', 'degrees'],
        ['Samples', '2: time (2 entries)'],
        ['Times', 'time: 2 times, 2024-02-29 00:00 to 2024-02-29 06:00'],
        ['Mask', 'None'],
        ['Missing', 'non-numbers and the usual huge fills. The first sample lacks 0 points.'],
        ['Other variables', '"height"'],
      ],
      firstValues: [
        [1, 2],
        [3, 4],
      ],
      warnings: [],
    });
  });

  it('is no grid if it holds a table or stations, and is refused if it holds a mesh', async () => {
    expect(await readingOf('u,v\n1,2\n')).toBeUndefined();
    expect(await readingOf(gridFile({ time: 3, station: 4 }))).toBeUndefined();
    await expect(readingOf(gridFile({ time: 3, nCells: 4 }))).rejects.toThrow(/unstructured mesh/);
  });
});
