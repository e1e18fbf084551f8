import { expect, test } from 'vitest';
import { MOST_BLOCK_ROWS } from '../../src/observations/blocks';
import { collectCycles } from '../../src/observations/collect';
import { cyclesOf } from '../../src/observations/cycles';
import { blocksByGroup } from '../../src/observations/source';
import { overlappingFiles } from '../../src/observations/spans';
import { runTables } from '../support/departures';
import { column, contextFor, namesOf, openAll } from '../support/rows';

const FILES = {
  'a.csv': 'time,station,lat,lon,omb (K)\n2,A,10,20,1\n1,B,11,21,2\n,C,12,22,4\n2,C,12,22,8\n',
  'b.csv': 'time,station,lat,lon,omb (K)\n2,B,11,21,16\n3,A,10,20,32\n',
};

const cyclesIn = async (files, source) =>
  cyclesOf([...blocksByGroup(await openAll(files, source)).values()][0]);

test('rows of one time are a cycle, across files, and a row without a time is in none', async () => {
  const cycles = await cyclesIn(FILES);
  expect(cycles.map(({ time, rows }) => [time, column(rows, 'omb'), namesOf(rows, 'station')])).toEqual([
    [2, [1, 8, 16], ['A', 'C', 'B']],
    [1, [2], ['B']],
    [3, [32], ['A']],
  ]);
  expect(cycles[0].places).toEqual({
    geographic: true,
    x: Float64Array.of(20, 22, 21),
    y: Float64Array.of(10, 12, 11),
  });
});

test("a file without times is one cycle, which no other file's time can join", async () => {
  const cycles = await cyclesIn({ 'a.csv': 'x,y,omb\n1,2,1\n3,4,2\n', 'b.csv': 'time,x,y,omb\n0,5,6,4\n' });
  expect(cycles.map(({ rows }) => column(rows, 'omb'))).toEqual([[1, 2], [4]]);
  expect(cycles[0]).toMatchObject({ time: NaN, places: { geographic: false, x: Float64Array.of(1, 3) } });
});

test('a window gathers the times that round to one multiple of it', async () => {
  const table = 'time,omb\n2024-01-01T04:00Z,1\n2024-01-01T08:59Z,2\n2024-01-01T09:01Z,4\n';
  const cycles = await cyclesIn({ 'a.csv': table }, { window: 6 });
  expect(cycles.map(({ time, rows }) => [new Date(time).getUTCHours(), column(rows, 'omb')])).toEqual([
    [6, [1, 2]],
    [12, [4]],
  ]);
});

test('collected cycles are in order, with their unit, and the rows left out are counted', async () => {
  const request = { data: { files: ['*.csv'] }, removeMean: 'group', identity: 'station' };
  const { cycles, warnings } = await collectCycles(request, contextFor(FILES));
  expect(cycles.map(({ time, unit }) => `${time} ${unit}`)).toEqual(['1 K', '2 K', '3 K']);
  expect(column(cycles[2].rows, 'ombAnomaly')).toEqual([32 - 59 / 5]);
  expect(warnings).toMatchObject([{ code: 'incomplete-rows', text: expect.stringContaining('1 row') }]);
});

test('files belong together if their ranges touch, directly or through another', () => {
  const ranges = [[5, 6], undefined, [1, 3], [7, 9], [3, 5], [8, 8]];
  expect(overlappingFiles(ranges.map((range) => ({ rows: 1, range })))).toEqual([[0, 2, 4], [1], [3, 5]]);
});

test('a large group comes in bounded blocks, which lose no row and split no cycle', async () => {
  const count = MOST_BLOCK_ROWS + 8;
  // Each time has three places in a line, 10 km apart; one time straddles the end of the first block.
  const lines = Array.from({ length: count }, (_, i) => `${Math.floor(i / 3)},${10 * (i % 3)},0,${i % 3}`);
  const table = `time,x,y,omb\n${lines.join('\n')}\n`;
  const [{ groups }] = await openAll({ 'a.csv': table });
  expect([...groups[0].blocks()].map((block) => block.count)).toEqual([MOST_BLOCK_ROWS, 8]);
  const { cases } = await runTables([table], { spatial: { binWidth: 15, maxDistance: 30 } });
  expect(cases[0].values).toMatchObject({
    count,
    varOmb: expect.closeTo(2 / 3, 10),
    'spatial.pairs': [(2 * count) / 3, count / 3],
    'spatial.ombCovariance': [expect.closeTo(0, 10), expect.closeTo(-1, 10)],
  });
});
