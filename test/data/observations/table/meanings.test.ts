/** What the columns of a general table mean together. */
import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../support/read-observations';
import { tableRefusal } from '../../../support/tables';

const read = (text, options) => readSpelledOut({ 'a.csv': text }, options);

test.each([
  ['obs (degC),bg (K)\n8.35,280', { omb: [1.5], observation: [8.35] }, 'degC', ['converted-columns']],
  ['obs (°C),omb (K)\n8.5,1.5', { omb: [1.5], observation: [8.5] }, '°C', []],
  [
    'omb (hPa),oma (Pa),sigma_o (Pa)\n2,50,80',
    { oma: [0.5], sigmaO: [0.8] },
    'hPa',
    ['converted-columns', 'converted-columns'],
  ],
  ['omb (K),obs_error (K^2)\n1,4', { sigmaO: [2] }, 'K', []],
  ['omb (m/s),obs_error (m2 s-2)\n1,4', { sigmaO: [2] }, 'm/s', []],
  ['omb (m2/s2),obs_error (m2/s2)\n1,4', { sigmaO: [4] }, 'm2/s2', []],
  ['omb,obs_error_variance\n1,4e6', { sigmaO: [2000] }, undefined, []],
  ['obs (K),background (GFS)\n3,2', { omb: [1] }, 'K', ['unlike-units']],
  [
    'omb,x (m),y_m\n1,1500,-888888',
    { x: [1.5], y: [NaN] },
    undefined,
    ['converted-columns', 'converted-columns'],
  ],
  [
    `omb,lat (rad),lon (°E)\n1,${Math.PI / 6},10`,
    { latitude: [30], longitude: [10] },
    undefined,
    ['converted-columns'],
  ],
  ['omb,x,y\n1,512000,4100000', { x: [512000] }, undefined, ['maybe-metres']],
])('the units of %j', async (text, numbers, unit, warnings) => {
  const found = await read(text);
  expect(found).toMatchObject({ numbers, warnings, status: ['used'] });
  expect(found.unit).toBe(unit);
});

test('units of different quantities are refused', async () => {
  expect((await tableRefusal('obs (ppb),bg (µg/m3)\n1,2\n')).message).toMatch(/a.csv:1: .*"µg\/m3".*"ppb"/);
});

test('positions that may be radians are warned of', async () => {
  const places = (scale) =>
    Array.from({ length: 12 }, (_, i) => `1,${(scale * i) / 10},${(scale * i) / 3}\n`).join('');
  expect((await read(`omb,lat,lon\n${places(1)}`)).warnings).toEqual(['maybe-radians']);
  expect((await read(`omb,lat,lon\n${places(2)}`)).warnings).toEqual([]);
});

test('a column gives each row its unit, unless it numbers the devices', async () => {
  expect((await read('omb,units\n1,K\n2,m/s\n')).rowUnits).toEqual(['K', 'm/s']);
  expect((await read('omb,unit\n1,hPa\n2,hPa\n')).unit).toBe('hPa');
  expect((await read('omb,unit\n1,7\n2,8\n')).rowUnits).toBeUndefined();
});

const DEPARTURES = [1.5, -2.25, 0.75, 3, -0.5, -1.25];
const halves = DEPARTURES.map((d) => d / 2);
const stored = (omb) =>
  `obs,bg,omb,oma\n${DEPARTURES.map((d, i) => `${280.25 + i + d},${280.25 + i},${omb(d)},${omb(d) / 2}\n`).join('')}`;

test.each([
  ['the same', (d) => d, DEPARTURES, []],
  ['flipped', (d) => -d, DEPARTURES, ['flipped-departures', 'flipped-departures']],
  [
    'flipped and corrected',
    (d) => 1 - d,
    DEPARTURES.map((d) => d - 1),
    ['flipped-departures', 'flipped-departures'],
  ],
  ['scaled', (d) => d / 4, DEPARTURES, ['scaled-departures']],
  ['corrected for a bias', (d) => d - 0.25, DEPARTURES.map((d) => d - 0.25), ['departures-differ']],
  ['rounded', Math.round, DEPARTURES.map(Math.round).map((d) => d + 0), []],
])('a stored O−B that is %s', async (_, change, omb, warnings) => {
  expect(await read(stored(change))).toMatchObject({ numbers: { omb }, warnings });
});

test('a shift smaller than the rounding shows in many rows', async () => {
  expect((await read(`obs,bg,omb\n${'12,10,1.7\n'.repeat(100)}`)).warnings).toEqual(['departures-differ']);
});

test('O−A turns with O−B, and neither does if the user names it', async () => {
  const text = stored((d) => -d);
  expect((await read(text)).numbers.oma).toEqual(halves);
  const named = await read(text, { columns: { omb: 'omb' } });
  expect([named.numbers.omb[0], named.warnings]).toEqual([-1.5, ['flipped-departures']]);
});

test.each([
  ['omb,innovation\n1,1\n2,2', []],
  ['omb,innovation\n1,1\n2,3', ['rival-columns']],
  ['omb,lon,long\n1,5,yes\n2,6,no', []],
  ['omb,station_id,station_name\n1,7,Oslo\n2,8,Lima', []],
  ['omb,variable,parameter\n1,t,a\n2,t,b', ['rival-columns']],
  ['omb,datetime,date\n1,2024-01-01T06:00,2024-01-01\n2,2024-01-01T12:00,2024-01-01', []],
  ['omb,time,cycle\n1,1.5,1\n2,1.75,1', ['rival-columns']],
  ['note,omb\nA,1\nTotal,2', ['row-of-totals']],
  ['note,omb\ntotal,1\ntotal,2', []],
  ['omb,used\n1,1\n2,1', []],
  ['omb,used\n1,1\n2,0', ['use-flag-ignored']],
  ['omb,active\n1,False\n2,False', ['use-flag-ignored']],
])('%j warns of %j', async (text, warnings) => {
  expect(await read(text)).toMatchObject({ numbers: { omb: [1, 2] }, status: ['used', 'used'], warnings });
});

test('a sensor and its satellite make one instrument', async () => {
  const { labels } = await read('satellite,sensor,omb\nn19,mhs,1\nn18,mhs,2\n');
  expect(labels.instrument).toEqual(['mhs n19', 'mhs n18']);
});

test('extra columns are read as they stand, and a mistyped one names the nearest', async () => {
  const text = 'omb,x (m),cloud\n1,500,0.25\n2,700,NA\n';
  const found = await read(text, { extra: { c: 'cloud', east: 'x' } });
  expect([found.extra, found.origins.east]).toEqual([
    { c: [0.25, NaN], east: [500, 700] },
    { source: 'x (m)', unit: 'm' },
  ]);
  expect(await tableRefusal(text, { extra: { c: 'clod' } })).toMatchObject({
    field: 'extra.c',
    replacement: '"cloud"',
  });
});

test.each([
  ['"station" "omb"\n"a" "North Hill" 1\n"b" "B" 2\n"station" "omb"\n"a" "C" 3\n', []],
  ['"","station","omb"\n"1","North Hill",1\n"2","B",2\n"3","C",3\n', []],
  [',station,omb\n0,North Hill,1\n1,B,2\n2,C,3\n', []],
  ['station\tomb\n4\tNorth Hill\t1\n2\tB\t2\n9\tC\t3\n', ['row-numbers']],
])('the row names of %j are passed over', async (text, warnings) => {
  expect(await read(text)).toMatchObject({
    numbers: { omb: [1, 2, 3] },
    labels: { station: ['North Hill', 'B', 'C'] },
    warnings,
  });
});

test.each(['station omb\nA 1 5\nB 2 6\nC 3 7\n', 'time,omb\n1,1,5\n1,2,6\n2,3,7\n'])(
  'the cell too many in %j is no row name',
  async (text) => expect((await tableRefusal(text)).message).toMatch(/The row has 3 cells/),
);

test('the levels of one station and time are a profile', async () => {
  const { labels } = await read('station,time,level,omb\nA,0,850,1\nB,0,850,1\nA,6,850,1\nA,0,500,1\n');
  expect(labels.profile).toEqual(['0 A', '0 B', '6 A', '0 A']);
  expect((await read('station,time,height,omb\nA,0,12,1\nB,0,340,1\n')).labels.profile).toBeUndefined();
});
