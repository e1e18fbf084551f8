import { describe, expect, it } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { withNetcdf } from '../../../src/data/netcdf';
import { writeNetcdf4 } from '../../../src/data/netcdf/write';
import { codesOf, counting, fileOf, lineOf, open, samplesOf, variableOn } from '../../support/grid-files';
import { scratchFolder } from '../../support/scratch';

const N = NaN;
const [shorts, floats, bytes] = [Int16Array, Float32Array, Int8Array].map(
  (type) =>
    (...values) =>
      type.from(values),
);

describe('a valid range', () => {
  const ranged = (data, notes) => fileOf({ x: data.length }, { sst: variableOn(['x'], data, notes) });
  const packing = { scale_factor: floats(0.5), add_offset: floats(10) };

  it.each([
    ['packed', shorts(-1, 0, 20, 21), { ...packing, valid_range: shorts(0, 20) }, [N, 10, 20, N]],
    ['unpacked', shorts(-1, 0, 20, 21), { ...packing, valid_range: floats(0, 20) }, [9.5, 10, 20, N]],
    [
      'with a negative scale',
      shorts(1, 2, 3),
      { scale_factor: floats(-1), valid_max: shorts(2) },
      [-1, -2, N],
    ],
    ['with one end', floats(-5, 1, 2), { valid_min: floats(1) }, [N, 1, 2]],
    [
      'in double precision',
      floats(0.05, 0.1, 3),
      { valid_max: Float64Array.of(0.1) },
      [...floats(0.05, 0.1), N],
    ],
    ['unsigned', bytes(1, -56, -6, -5), { _Unsigned: 'true', valid_range: bytes(0, -6) }, [1, 200, 250, N]],
    ['with land as a code', floats(255, 255, 254, 1), { valid_range: floats(0, 100) }, [N, N, N, 1]],
  ])('is applied: %s', async (_, data, notes, expected) => {
    for (const section of [{}, { segment: data.length }]) {
      const grid = await open(ranged(data, notes), section);
      expect([await samplesOf(grid), grid.warnings]).toEqual([[expected], []]);
      expect(lineOf(grid, 'Missing')).toContain('outside valid_');
    }
  });

  it('is known to be unpacked by its type in NetCDF4 too', async () => {
    const attributes = { scale_factor: 0.5, valid_range: floats(0, 20) };
    const sst = { dimensions: ['x'], data: Int32Array.of(1, 2, 40, 42), attributes };
    const files = { 'a.nc': await writeNetcdf4({ dimensions: { x: 4 }, variables: { sst } }) };
    expect(await samplesOf(await open(files))).toEqual([[0.5, 1, 20, N]]);
  });

  const kelvins = counting(40, 270);

  it.each([[floats(-2, 40)], [floats(400, 200)]])('is not believed if it is %j', async (valid_range) => {
    const grid = await open(ranged(kelvins, { valid_range }));
    expect([await samplesOf(grid), codesOf(grid)]).toEqual([[kelvins], ['valid-range-ignored']]);
  });

  it('is warned of if it hides many measurements, and the user has the last word', async () => {
    const kept = async (valid_max, validRange) => {
      const grid = await open(ranged(kelvins, { valid_max: floats(valid_max) }), { validRange });
      return [(await samplesOf(grid))[0].filter(Number.isFinite).length, ...codesOf(grid)];
    };
    expect(await kept(299)).toEqual([30, 'outside-valid-range']);
    expect(await kept(299, false)).toEqual([40]);
    expect(await kept(274, true)).toEqual([5]);
  });

  it('is not read against its type in silence', async () => {
    const files = ranged(shorts(10, 20, ...counting(12, 41)), {
      scale_factor: floats(0.5),
      valid_range: shorts(0, 40),
    });
    const [doubted, forced] = [await open(files), await open(files, { validRange: true })];
    expect(await samplesOf(doubted)).toEqual([[5, 10, ...counting(12, 20.5, 0.5)]]);
    expect(doubted.warnings).toMatchObject([
      {
        code: 'valid-range-reread',
        text: expect.stringMatching(/85% .* valid_range \(0 to 20\)\. So .* \(−0.25 to 40.25\)/),
      },
    ]);
    expect([await samplesOf(forced), forced.warnings]).toEqual([[[5, 10, ...Array(12).fill(N)]], []]);
  });

  it('leaves a flag alone for the readers of observations', async () => {
    const folder = scratchFolder(ranged(shorts(0, 4), { valid_max: shorts(1) }));
    const [file] = await new FileAccess({ folder }).find(['a.nc']);
    expect([...(await withNetcdf(file, (dataset) => dataset.variable('sst').read()))]).toEqual([0, 4]);
  });
});

describe('a mask', () => {
  const map = (values, notes?) => variableOn(['y', 'x'], values, notes);
  const on = (variables) => fileOf({ y: 2, x: 3 }, variables);
  const [wet, dry] = [
    [0, 1, 1, 0, 1, 1],
    [1, 0, 0, 1, 0, 0],
  ];
  const [varied, idle, hidden] = [counting(6, 1), [0, 2, 3, 0, 5, 6], [N, 2, 3, N, 5, 6]];
  const sea = (values) => map(values, { standard_name: 'sea_water_temperature' });
  const air = (values) => map(values, { standard_name: 'air_temperature' });

  it.each([
    ['ROMS', { v: map(varied), mask_rho: map(wet) }, hidden, []],
    ['MOM', { v: map(idle), wet: map(wet) }, hidden, []],
    ["CF's sea", { v: sea(varied), m: map(wet, { standard_name: 'sea_binary_mask' }) }, hidden, []],
    ["CF's land", { v: sea(varied), m: map(dry, { standard_name: 'land_binary_mask' }) }, hidden, []],
    [
      'flags',
      { v: sea(varied), m: map([2, 1, 1, 2, 1, 1], { flag_values: bytes(1, 2), flag_meanings: 'sea land' }) },
      hidden,
      [],
    ],
    ["WRF's sea", { v: map(idle), LANDMASK: map(dry) }, hidden, ['mask-inferred']],
    ["WRF's soil", { v: map(idle), LANDMASK: map(wet) }, hidden, ['mask-inferred']],
    [
      'soil that is 1 at sea',
      { v: map([1, 2, 3, 1, 5, 6], { description: 'SOIL MOISTURE' }), LANDMASK: map(wet) },
      hidden,
      ['mask-inferred'],
    ],
    ["the sea's one albedo", { v: map([1, 2, 3, 1, 5, 6]), LANDMASK: map(wet) }, [1, 2, 3, 1, 5, 6], []],
    ['a lone lake', { v: map(counting(6)), LANDMASK: map([0, 1, 1, 1, 1, 1]) }, counting(6), []],
    ["WRF's air", { v: map(varied), LANDMASK: map(dry) }, varied, []],
    ["ERA5's air", { v: map(varied), lsm: map(dry, { standard_name: 'land_binary_mask' }) }, varied, []],
    ['the air over ROMS', { v: air(varied), mask_rho: map(wet) }, varied, []],
    ['air that ROMS has zeroed', { v: air(idle), mask_rho: map(wet) }, hidden, ['mask-inferred']],
    ['a dry land', { v: map(idle, { long_name: 'rain fall rate' }), mask_rho: map(wet) }, idle, []],
    ["NEMO's wind points", { v: map(idle), tmask: map([0, 1, 1, 1, 1, 1]), umask: map(wet) }, hidden, []],
    ['the other order', { v: map(idle), wet: variableOn(['x', 'y'], [0, 0, 1, 1, 1, 1]) }, hidden, []],
  ])('is rightly taken or left for %s', async (_, variables, expected, codes) => {
    const grid = await open(on(variables), { variable: 'v' });
    expect([await samplesOf(grid), codesOf(grid)]).toEqual([[expected], codes]);
  });

  it('is matched by its dimensions', async () => {
    const u = (values) => variableOn(['eta_u', 'xi_u'], values);
    const mask_rho = variableOn(['eta_rho', 'xi_rho'], dry);
    const files = fileOf(
      { eta_rho: 2, xi_rho: 3, eta_u: 2, xi_u: 3 },
      { sst: u(varied), mask_rho, mask_u: u(wet) },
    );
    const grid = await open(files);
    expect([await samplesOf(grid), lineOf(grid, 'Mask')]).toEqual([
      [hidden],
      'Missing where mask_u is below 0.5',
    ]);
  });

  it('follows the level, in the file or in mesh_mask.nc', async () => {
    const dimensions = { time_counter: 2, deptht: 2, t: 1, z: 2, y: 1, x: 3 };
    const tmask = variableOn(['t', 'z', 'y', 'x'], bytes(0, 1, 1, 0, 0, 1));
    const sst = variableOn(['time_counter', 'deptht', 'y', 'x'], counting(12));
    const expected = [N, 1, 2, N, N, 5, N, 7, 8, N, N, 11];
    expect((await samplesOf(await open(fileOf(dimensions, { sst, tmask })))).flat()).toEqual(expected);
    const apart = { ...fileOf(dimensions, { sst }), 'mesh.nc': fileOf(dimensions, { tmask })['a.nc'] };
    const grid = await open(apart, { files: ['a.nc'], mask: { variable: 'tmask', files: ['mesh.nc'] } });
    expect((await samplesOf(grid)).flat()).toEqual(expected);
  });

  it('follows the time, as where cells wet and dry', async () => {
    const sides = ['time', 'y', 'x'];
    const variables = { sst: variableOn(sides, counting(12, 1)), wet: variableOn(sides, [...wet, ...dry]) };
    const expected = [hidden, [7, N, N, 10, N, N]];
    expect(await samplesOf(await open(fileOf({ time: 2, y: 2, x: 3 }, variables)))).toEqual(expected);
  });

  it('of the first file serves the others', async () => {
    const files = { ...on({ sst: map(idle), mask_rho: map(wet) }), 'b.nc': on({ sst: map(varied) })['a.nc'] };
    expect(await samplesOf(await open(files))).toEqual([hidden, hidden]);
  });

  it.each([
    [false, varied],
    ['lake', [1, N, N, 4, N, N]],
    ['lsm', hidden],
    [{ variable: 'lsm', keep: 1 }, [1, N, N, 4, N, N]],
  ])('can be given as %j', async (mask, expected) => {
    const files = on({ sst: map(varied), mask_rho: map(wet), lake: map(dry), lsm: map(dry) });
    expect(await samplesOf(await open(files, { mask }))).toEqual([expected]);
  });

  it.each([
    ['lsn', { field: 'mask', fix: expect.stringContaining('Did you mean "lsm"') }],
    ['row', { field: 'mask', cause: expect.stringContaining('lies on (x = 3)') }],
    [{ variable: 'lsm', files: ['absent.nc'] }, { field: 'mask.files' }],
  ])('is refused as %j', async (mask, refusal) => {
    const files = on({ sst: map(varied), lsm: map(dry), row: variableOn(['x'], [0, 1, 1]) });
    await expect(open(files, { mask })).rejects.toMatchObject(refusal);
  });
});

describe('zeros', () => {
  const field = (isZero, notes?) => {
    const values = counting(200).map((i) => (isZero(i % 10, Math.floor(i / 10) % 10, i >= 100) ? 0 : 1 + i));
    return fileOf({ time: 2, y: 10, x: 10 }, { sst: variableOn(['time', 'y', 'x'], values, notes) });
  };

  it('are warned of over wide areas, until they are called missing', async () => {
    const coast = field((x) => x < 3);
    expect((await open(coast)).warnings).toMatchObject([
      { code: 'wide-zeros', severity: 'caution', text: expect.stringContaining('at 30% of its points') },
    ]);
    expect(codesOf(await open(coast, { missing: [0] }))).toEqual([]);
    const rain = field((x) => x < 3, { long_name: 'Total precipitation' });
    expect((await open(rain)).warnings).toMatchObject([{ severity: 'note' }]);
  });

  it('pass if they are scattered, or if a run only starts from rest', async () => {
    expect(codesOf(await open(field((x, y) => (x + y) % 3 === 0)))).toEqual([]);
    expect(codesOf(await open(field((x, y, late) => !late)))).toEqual([]);
  });
});
