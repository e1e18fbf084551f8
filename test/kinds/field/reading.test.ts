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
