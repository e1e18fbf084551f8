import { expect, test } from 'vitest';
import { onTables, runTables } from '../support/departures';
import { refusalOf } from '../support/run';

// Each O−B is a power of two, so that their sum shows which rows were kept.
const TABLE = `time,type,latitude,longitude,level,omb
2024-01-01T00:00Z,ship,0,179,100,1
2024-01-01T18:00Z,ship,0,-179,200,2
2024-01-02T00:00Z,buoy,0,181.5,300,4
2024-01-03T00:00Z,land,60,0,NA,8
`;

test.each([
  [{ type: 'SHIP' }, 3],
  [{ type: ['buoy', 'land'] }, 12],
  [{ type: { not: ['buoy'] } }, 11],
  [{ level: { min: 200 } }, 6],
  [{ time: { to: '2024-01-01' } }, 3],
  [{ time: { from: '2024-01-01T20:00+02:00', to: '2024-01-02T00:00Z' } }, 6],
  [{ box: { west: 179, east: -179, south: -5, north: 5 } }, 3],
  [{ box: { west: 170, east: 190, south: -90, north: 90 } }, 7],
  [{ box: { west: -170, east: 170, south: -90, north: 90 } }, 8],
  [{ box: { west: -180, east: 180, south: -90, north: 90 } }, 15],
  [{ circle: { latitude: 0, longitude: 180, radius: 111.2 } }, 3],
  [{ circle: { latitude: 0, longitude: 180, radius: 111.1 } }, 0],
  [{ circle: { latitude: 0, longitude: 180, radius: 30000 }, type: 'land' }, 8],
])('%j keeps the right rows', async (filter, sum) => {
  const { values } = (await runTables([TABLE], { groupBy: [], filter })).cases[0];
  expect(values.count * (values.meanOmb ?? 0)).toBeCloseTo(sum);
});

test('a value that no row has gets a suggestion', async () => {
  const { warnings } = (await runTables([TABLE], { filter: { type: 'shp' } })).cases[0];
  expect(warnings.join()).toMatch(/No row passes.*Did you mean "ship"/);
});

test.each([
  [{ channel: 4 }, 'have no channel'],
  [{ time: { from: '2024-02-30' } }, 'Expected a date'],
  [{ time: { from: 3 } }, 'are dates'],
  [{ level: { min: 2, max: 1 } }, 'ends before it starts'],
])('%j is refused', async (filter, cause) => {
  expect((await refusalOf(...onTables([TABLE], { filter }))).cause).toContain(cause);
});
