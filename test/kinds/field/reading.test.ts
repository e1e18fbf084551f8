import { expect, test } from 'vitest';
import { createRandom } from '../../../src/numerics/random';
import { counting, gridFile, variableOn } from '../../support/grid-files';
import { refusalOf, run } from '../../support/run';
import { scratchFolder } from '../../support/scratch';

const random = createRandom(1, 'runs');
const fine = counting(12).map(() => counting(64).map(() => 1e5 + 100 * random.normal()));
const coarse = fine.map((row) => counting(16, 0, 4).map((i) => row[i]));

function ring(rows, units, west = 0) {
  const lon = [counting(rows[0].length, west, 360 / rows[0].length)];
  const sst = variableOn(['time', 'lon'], rows.flat(), { units });
  return gridFile(
    { time: rows.length, lon },
    {
      more: {
        sst,
        lat: variableOn(
          ['lon'],
          lon[0].map(() => 0),
        ),
      },
    },
  );
}

const experiment = {
  kind: 'field',
  data: { files: ['a.nc'] },
  coarsen: { factor: 4 },
  forecast: { files: ['b.nc'] },
};
const beside = (forecast) => ({ folder: scratchFolder({ 'a.nc': ring(fine, 'Pa'), 'b.nc': forecast }) });

test('a forecast in another unit and another convention of longitude gives the same smoother', async () => {
  const turned = coarse.map((row) => [...row.slice(8), ...row.slice(0, 8)].map((value) => value / 100));
  const plain = await run(experiment, beside(ring(coarse, 'Pa')));
  const other = await run(experiment, beside(ring(turned, 'hPa', -180)));
  for (const name of ['forecast.representationVariance', 'forecast.effectiveVariance'])
    expect(other.cases[0].values[name]).toBeCloseTo(plain.cases[0].values[name], 0);
  expect(JSON.stringify(other)).toContain('The forecast is in hPa, and was converted to Pa');
  const variableIn = (id) => other.tables.find((table) => table.id === id).rows[1];
  expect(['read', 'read-forecast'].map(variableIn)).toEqual([
    ['Variable', 'sst', 'Pa'],
    ['Variable', 'sst', 'hPa'],
  ]);
});

test('a forecast of another quantity is refused', async () => {
  const problem = await refusalOf(experiment, beside(ring(coarse, 'K')));
  expect(JSON.stringify(problem)).toContain('in K, which cannot be converted to Pa');
});

test("regression.point counts in the file's order, whichever way the map is stored", async () => {
  const lengths = { time: 20, lat: 4, lon: 8 };
  const maps = counting(20).map(() => counting(4).map(() => counting(8).map(() => random.normal())));
  const kernelAt = (point, order) => {
    const values =
      order[0] === 'lat' ? maps : maps.map((map) => counting(8).map((i) => map.map((row) => row[i])));
    const sst = variableOn(['time', ...order], values.flat(2));
    const folder = scratchFolder({ 'a.nc': gridFile(lengths, { more: { sst } }) });
    return [
      { kind: 'field', data: { files: ['a.nc'] }, coarsen: { factor: 2 }, regression: { point, ridge: 1 } },
      { folder },
    ];
  };
  const kernelOf = async (...given) =>
    (await run(...kernelAt(...given))).figures.find(({ id }) => id === 'kernel');
  const [upright, turned] = [await kernelOf([1, 6], ['lat', 'lon']), await kernelOf([6, 1], ['lon', 'lat'])];
  expect([turned.cells, turned.markers]).toEqual([upright.cells, upright.markers]);
  expect(upright.caption).toContain('at row 1, column 6, with');
  expect(turned.caption).toContain("at row 6, column 1 in the file's order, with");
  await expect(kernelOf([1, 6], ['lon', 'lat'])).rejects.toThrow('cover 8 × 4 points');
});

test('a warning about a valid range names its file once', async () => {
  const sst = variableOn(['y', 'x'], counting(40), { valid_max: Float32Array.of(29) });
  const folder = scratchFolder({ 'a.nc': gridFile({ y: 4, x: 10 }, { more: { sst } }) });
  const result = await run({ kind: 'field', data: { files: ['a.nc'] }, coarsen: { factor: 2 } }, { folder });
  expect(result.cases[0].warnings).toContainEqual(
    expect.stringMatching(/^In the first sample, .* \(In a\.nc\.\)$/),
  );
});
