import { expect, test } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import field from '../../../src/kinds/field';
import { denseNetwork, NETWORK } from '../../support/dense-network';
import { refusalOf } from '../../support/run';
import { scratchFolder } from '../../support/scratch';

const data = { files: ['*.csv'] };
const SMALL = { 'a.csv': 'x,y,observation\n1,1,1\n9,9,3\n11,1,0\n19,9,3\n15,5,6\n25,5,99\n26,5,\n' };

async function spread(files, more = {}) {
  const context = { access: new FileAccess({ folder: scratchFolder(files) }), progress() {}, detail: {} };
  const experiment = field.schema.parse({ kind: 'field', observations: { data, cellSize: 10, ...more } });
  const { cases, detail } = await field.run(experiment, context);
  return { ...cases[0], figures: detail.figures };
}

test.each([50, 100])('cells of %i km give the mean of the variogram', async (cellSize) => {
  const { length, noise, offset } = NETWORK;
  let correlation = 0;
  for (let u = 0.0005; u < 1; u += 0.001)
    correlation += 0.002 * (1 - u) * Math.exp(-(((u * cellSize) / length) ** 2) / 2);
  const { values } = await spread(
    { 'a.csv': denseNetwork({ stations: 600, times: 60 }) },
    { cellSize, instrumentError: noise },
  );
  expect(values.representationRms / Math.sqrt(1 - correlation ** 2)).toBeCloseTo(1, 1);
  expect(values.stationOffsetRms).toBeCloseTo(offset, 1);
  expect(values.coverage).toBeCloseTo(1, 1);
});

test('pools with n − 1, and maps each cell that has 10 rows', async () => {
  const { values, figures } = await spread(SMALL);
  expect(values).toMatchObject({ subgridRms: expect.closeTo(Math.sqrt(20 / 3), 12), count: 5, cells: 2 });
  expect(figures).toEqual([]);
  const rows = SMALL['a.csv'].split('\n').slice(1, 6);
  const times = [1, 2, 3, 4, 5].flatMap((time) => rows.map((row) => `${time},${row}`));
  const table = ['time,x,y,observation', ...times, '1,25,5,0', '1,26,5,9'].join('\n');
  const [map] = (await spread({ 'a.csv': table })).figures;
  expect(map.points).toMatchObject({ x: [5, 15], y: [5, 5], values: [Math.SQRT2, 3] });
  expect((await spread(SMALL, { fewest: 3 })).values.subgridRms).toBeCloseTo(3, 12);
});

test('O−B still needs a background', async () => {
  const problem = await refusalOf({ kind: 'departures', data }, { folder: scratchFolder(SMALL) });
  expect(problem.cause).toContain('No column is known to hold O−B');
  await expect(spread(SMALL, { of: 'omb' })).rejects.toMatchObject({
    path: ['observations', 'data', 'files'],
  });
});

test('a window joins files across the date line; clustering and a negative variance are warned of', async () => {
  const head = 'time,lat,lon,observation\n';
  const files = {
    'a.csv': `${head}2024-01-01T23:00Z,10,179.99,1\n`,
    'b.csv': `${head}2024-01-02T01:00Z,10,-179.99,3\n`,
  };
  const { values, warnings } = await spread(files, { cellSize: 100, window: 6, instrumentError: 2 });
  expect(values.representationVariance).toBeCloseTo(-2, 12);
  expect(values.representationRms).toBeUndefined();
  expect(warnings).toMatchObject([
    { code: 'clustered-observations', severity: 'caution', text: expect.stringContaining('clustered') },
    {
      code: 'negative-representation-variance',
      severity: 'alarm',
      text: expect.stringContaining('negative'),
    },
    { code: 'few-cells', severity: 'caution' },
  ]);
  await expect(spread(files)).rejects.toThrow('No cell of 10 km');
});

test('refuses mixed quantities', async () => {
  await expect(spread({ 'a.csv': 'x,y,variable,observation\n1,1,t,1\n2,2,u,2\n' })).rejects.toThrow(
    'mix the variables t and u',
  );
});
