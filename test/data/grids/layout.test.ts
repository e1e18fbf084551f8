import { describe, expect, it } from 'vitest';
import { writeNetcdf4 } from '../../../src/data/netcdf/write';
import { createRandom } from '../../../src/numerics/random';
import {
  codesOf,
  counting,
  everyX,
  fileOf,
  gridFile,
  lineOf,
  open,
  samplesOf,
  variableOn,
} from '../../support/grid-files';

const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item) => orders(items.filter((each) => each !== item)).map((rest) => [item, ...rest]));

describe('the horizontal dimensions', () => {
  // The names say nothing, so only the attributes can.
  const lengths = { a: 3, b: 2, c: 4, d: 6 };
  const weights = { a: 1000, b: 100, c: 10, d: 1 };
  const coordinates = {
    a: variableOn(['a'], counting(3), { units: 'days since 2001-01-01' }),
    b: variableOn(['b'], [850, 500], { units: 'hPa' }),
    c: variableOn(['c'], counting(4), { units: 'degrees_north' }),
    d: variableOn(['d'], counting(6, 0, 60), { standard_name: 'longitude' }),
  };
  const stored = (order) =>
    order.reduce((sums, name) => sums.flatMap((sum) => counting(lengths[name], sum, weights[name])), [0]);
  const section = { select: { b: { value: 500 } }, region: { longitude: [-70, 10], latitude: [1, 2] } };
  const expected = [100, 1100, 2100].map((sample) => [15, 10, 25, 20].map((point) => sample + point));

  it('are found in each of the 24 orders of four', async () => {
    for (const order of orders(Object.keys(lengths))) {
      const grid = await open(
        fileOf(lengths, { ...coordinates, sst: variableOn(order, stored(order)) }),
        section,
      );
      expect([await samplesOf(grid), grid.warnings], order.join()).toEqual([expected, []]);
      expect(everyX(grid)).toEqual([-60, 0, -60, 0]);
      expect(lineOf(grid, 'Horizontal')).toBe('c (2 of 4 rows) and d (2 of 6 columns)');
    }
  });

  it('are found in a NetCDF4 file with time last', async () => {
    const order = ['d', 'c', 'b', 'a'];
    const asText = ([name, { attributes, ...rest }]) => [
      name,
      {
        ...rest,
        attributes: Object.fromEntries(Object.entries(attributes).map(([key, text]) => [key, String(text)])),
      },
    ];
    const all = Object.entries({ ...coordinates, sst: variableOn(order, stored(order)) });
    const bytes = await writeNetcdf4({ dimensions: lengths, variables: Object.fromEntries(all.map(asText)) });
    expect(await samplesOf(await open({ 'a.nc': bytes }, section))).toEqual(expected);
  });

  it('are those of two-dimensional coordinates', async () => {
    const files = fileOf(
      { p: 2, q: 2, run: 2 },
      {
        east: variableOn(['p', 'q'], [0, 1, 0.1, 1.1], { units: 'degrees_east' }),
        north: variableOn(['p', 'q'], [0, 0.1, 1, 1.1], { units: 'degrees_north' }),
        sst: variableOn(['p', 'q', 'run'], counting(8)),
      },
    );
    expect((await samplesOf(await open(files))).flat()).toEqual([0, 2, 4, 6, 1, 3, 5, 7]);
  });

  it('are turned upright under two-dimensional coordinates, if either name tells', async () => {
    for (const sides of [
      ['x', 'q'],
      ['p', 'y'],
    ]) {
      const files = fileOf(
        { [sides[0]]: 3, [sides[1]]: 2 },
        {
          lon: variableOn(sides, [0, 0.1, 1, 1.1, 2, 2.1]),
          lat: variableOn(sides, [0, 1, 0, 1, 0, 1]),
          sst: variableOn(sides, counting(6)),
        },
      );
      const grid = await open(files);
      expect([grid.rows, grid.columns, await samplesOf(grid)]).toEqual([2, 3, [[0, 2, 4, 1, 3, 5]]]);
    }
  });

  it("take index ranges in the file's own order", async () => {
    const grid = await open({ 'a.nc': gridFile({ lon: 4, lat: 2 }) }, { region: { rows: [2, 3] } });
    expect(await samplesOf(grid)).toEqual([[4, 6, 5, 7]]);
  });

  it('are the last two where nothing tells, and the table says so', async () => {
    const grid = await open({ 'a.nc': gridFile({ time: 2, p: 3, q: 4 }) });
    expect(grid).toMatchObject({ rows: 3, columns: 4, warnings: [] });
    expect(lineOf(grid, 'Horizontal')).toMatch(/^p .* and q .*taken as the last two/);
  });

  it('are warned of where the longitudes jump', async () => {
    const grid = await open({ 'a.nc': gridFile({ lat: [[0, 1]], lon: [[0, 1, 2, 340, 341, 342]] }) });
    expect(codesOf(grid)).toEqual(['longitudes-jump']);
  });
});

describe('what is no map', () => {
  it.each([
    [{ time: 3, level: 4 }, 4, ['no-horizontal-dimension']],
    [{ depth: 4, time: 3 }, 4, ['no-horizontal-dimension']],
    [{ time: 3, lev: 2, lat: 5 }, 5, ['pooled-dimension', 'vertical-section']],
    [{ x: 5, time: 3 }, 5, []],
    [{ time: 7 }, 7, []],
  ])('%j is read as rows', async (axes, columns, codes) => {
    const grid = await open({ 'a.nc': gridFile(axes) });
    expect([grid.rows, grid.columns, codesOf(grid)]).toEqual([1, columns, codes]);
    expect(lineOf(grid, 'Horizontal')).toMatch(/^No map/);
  });

  it.each([
    [{ Time: 2, nCells: 9, nVertLevels: 3 }, /unstructured mesh .*MPAS/],
    [{ time: 2, height: 3, ncells: 9 }, /unstructured mesh .*ICON/],
    [{ time: 2, siglay: 3, nele: 9 }, /unstructured mesh .*FVCOM/],
    [{ station: 9, time: 4 }, /no map.*stations/],
  ])('%j is refused by name', async (axes, cause) => {
    const refusal = {
      field: 'variable',
      cause: expect.stringMatching(cause),
      fix: expect.stringContaining('Regrid'),
    };
    await expect(open({ 'a.nc': gridFile(axes) })).rejects.toMatchObject(refusal);
  });

  it("refuses a variable on UGRID's mesh", async () => {
    const sst = variableOn(['n'], counting(9), { mesh: 'Mesh2', location: 'face' });
    await expect(open(fileOf({ n: 9 }, { sst }))).rejects.toThrow(/unstructured mesh \(UGRID/);
  });

  const along = (place) => {
    const [lon, lat] = [0, 1].map((k) =>
      variableOn(
        ['n'],
        counting(400).map((i) => place(i)[k]),
      ),
    );
    return { 'a.nc': gridFile({ time: 2, n: 400 }, { more: { lon, lat } }) };
  };
  const random = createRandom(1, 'mesh');

  it.each([
    ['scattered points', () => [random.normal(), random.normal()]],
    ['a flattened grid', (i) => [i % 20, Math.floor(i / 20)]],
    ['rings round the globe', (i) => [(i * 9) % 360, 9 * Math.floor(i / 40) - 40]],
  ])('tells %s from a line by their places', async (_, place) => {
    await expect(open(along(place))).rejects.toThrow(/both lie along "n", as on an unstructured mesh/);
  });

  it('still reads a winding transect', async () => {
    const grid = await open(along((i) => [i / 10, Math.sin(i / 30)]));
    expect(grid).toMatchObject({ rows: 1, columns: 400, samples: 2, placement: { space: 'sphere' } });
  });
});

describe('WRF', () => {
  const dimensions = { Time: 2, DateStrLen: 19, south_north: 2, west_east: 3, west_east_stag: 4 };
  const mass = ['Time', 'south_north', 'west_east'];
  const twice = (values) => [...values, ...values];
  const Times = {
    dimensions: ['Time', 'DateStrLen'],
    data: Buffer.from('2024-02-29_18:00:002024-03-01_00:00:00'),
  };
  const XTIME = (minutes) =>
    variableOn(['Time'], minutes, { description: 'minutes since 2024-02-29 12:00:00' });
  const wrf = (more, longitudes = twice([10, 11, 12, 10, 11, 12])) =>
    fileOf(dimensions, {
      XLONG: variableOn(mass, longitudes, { units: 'degree_east' }),
      XLAT: variableOn(mass, twice([50, 50, 50, 51, 51, 51]), { units: 'degree_north' }),
      sst: variableOn(mass, counting(12, 1), { coordinates: 'XLONG XLAT XTIME' }),
      U: variableOn(['Time', 'south_north', 'west_east_stag'], counting(16, 1), {
        coordinates: 'XLONG XLAT',
      }),
      ...more,
    });

  it.each([
    [{ Times }, []],
    [{ XTIME: XTIME([360, 720]) }, []],
    [{ Times, XTIME: XTIME([360, 720]) }, []],
    [{ Times, XTIME: XTIME([0, 360]) }, ['dates-disagree']],
  ])('has its dates read in case %#', async (clocks, codes) => {
    const grid = await open(wrf(clocks), { select: { time: { value: '2024-03' } } });
    expect([[...grid.times], codesOf(grid)]).toEqual([[Date.UTC(2024, 2, 1)], codes]);
    expect(await samplesOf(grid)).toEqual([counting(6, 7)]);
  });

  it('places a staggered wind by its own coordinates, or else between the mass points', async () => {
    const xOf = async (more) => everyX(await open(wrf(more), { variable: 'U' }));
    expect(await xOf({})).toEqual(twice([9.5, 10.5, 11.5, 12.5]));
    const own = (values) => variableOn(['Time', 'south_north', 'west_east_stag'], twice(values));
    expect(await xOf({ XLONG_U: own(counting(8)), XLAT_U: own(counting(8)) })).toEqual(counting(8));
  });

  it('warns of a moving nest', async () => {
    expect(codesOf(await open(wrf({}, counting(12))))).toEqual(['moving-grid']);
  });
});
