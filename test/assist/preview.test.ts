import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { previewExperiment, previewFiles } from '../../src/assist/preview';
import { departureTable } from '../support/departure-table';
import { gridFile } from '../support/grid-files';
import { run } from '../support/run';
import { scratchFolder } from '../support/scratch';

const SONDES = [
  'time,station,variable,omb,remark',
  '2024-03-18 12:00,72518,t,1.5,a',
  '2024-03-18 12:00,72519,t,NA,b',
  '2024-03-19 12:00,72518,u,358,c',
  '',
].join('\n');

async function previewed(files, request = {}) {
  const reply = await previewFiles({ folder: scratchFolder(files), files: Object.keys(files), ...request });
  if (!reply.ok) throw new Error(reply.message);
  return reply.preview;
}

const tableOf = ({ tables }, id) => tables.find((table) => table.id === id);
const recordsOf = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map(({ label }, i) => [label, row[i]])));

test('"What was read" is the very table of a result', async () => {
  const files = { 'a.csv': SONDES, 'b.csv': SONDES.replaceAll('03-1', '04-1') };
  const experiment = { kind: 'departures', data: { files: ['a.csv', 'b.csv'] } };
  const result = await run(experiment, { folder: scratchFolder(files) });
  const preview = await previewed(files);
  expect(tableOf(preview, 'read')).toEqual(tableOf(result, 'read'));
  expect(tableOf(preview, 'reasons').rows).toEqual([
    ['used', 4],
    ['missing', 2],
  ]);
  expect(tableOf(preview, 'groups').rows).toEqual([
    ['t', 2, 4],
    ['u', 2, 2],
  ]);
  expect(preview.findings).toEqual([{ text: '4 of 6 rows are used, in 2 groups by variable.' }]);
});

test('the first rows have their status and dates, and the spare columns their values', async () => {
  const preview = await previewed({ 'a.csv': SONDES });
  expect(recordsOf(tableOf(preview, 'first-rows')).slice(0, 2)).toEqual([
    { Row: 1, Status: 'used', omb: 1.5, variable: 't', station: '72518', time: '2024-03-18T12:00Z' },
    { Row: 2, Status: 'missing', omb: null, variable: 't', station: '72519', time: '2024-03-18T12:00Z' },
  ]);
  expect(tableOf(preview, 'unused').rows).toEqual([['remark', 'a, b, c']]);
});

test('used rows are shown even if they come late', async () => {
  const preview = await previewed({ 'a.csv': `station,omb\n${'a,NA\n'.repeat(30)}b,2\n` });
  expect(tableOf(preview, 'first-rows').rows.at(-1).slice(0, 3)).toEqual([31, 'used', 2]);
});

test('guesses are named as guesses', async () => {
  const { findings } = await previewed({ 'a.csv': departureTable() });
  expect(findings[1]).toEqual({
    text: expect.stringContaining('"sst_model" as background'),
    tone: 'caution',
  });
});

test('a table of unknown columns shows its own cells, until they are named', async () => {
  const files = { 'a.csv': 'who,p1\nx,1.50\ny,\n' };
  const preview = await previewed(files);
  expect(preview.refusal.needsColumns).toBe(true);
  expect(recordsOf(tableOf(preview, 'first-rows'))).toEqual([
    { who: 'x', p1: '1.50' },
    { who: 'y', p1: null },
  ]);
  expect((await previewed(files, { columns: { omb: 'p1' } })).refusal).toBeUndefined();
});

test("an experiment's own data are used, and its faults are placed in its text", async () => {
  const request = (data) => ({
    text: JSON.stringify({ kind: 'departures', data }),
    name: 'e',
    folder: scratchFolder({ 'a.csv': SONDES }),
  });
  const reply = await previewExperiment(request({ files: ['a.csv'], period: 360 }));
  expect(reply.ok && recordsOf(tableOf(reply.preview, 'first-rows'))[2].omb).toBe(-2);
  expect(await previewExperiment(request({ files: ['a.csv'], columns: { oma: 'x' } }))).toMatchObject({
    problems: [{ cause: expect.stringContaining('no column "x"') }],
  });
});

test('a grid has the table of its result, from the file and from an experiment', async () => {
  const files = { 'a.nc': gridFile({ time: 2, y: 12, x: 12 }) };
  const experiment = { kind: 'field', data: { files: ['a.nc'], variable: 'sst' }, coarsen: { factor: 2 } };
  const request = { text: JSON.stringify(experiment), name: 'e', folder: scratchFolder(files) };
  const table = tableOf(await run(experiment, request), 'read');
  expect(table.rows.join()).toContain('sst');
  expect(tableOf(await previewed(files), 'read')).toEqual(table);
  const reply = await previewExperiment(request);
  expect(reply.ok && reply.preview.tables).toEqual([table]);
});

test('nothing outside the trusted folders is shown', async () => {
  const [folder, outside] = [scratchFolder(), scratchFolder({ 'a.csv': SONDES })];
  symlinkSync(join(outside, 'a.csv'), join(folder, 'a.csv'));
  expect(await previewFiles({ folder, roots: [folder], files: ['a.csv'] })).toEqual({
    ok: false,
    message: expect.stringContaining('Restricted Mode'),
  });
});

test('a cancel is not taken for a refusal', async () => {
  const request = { folder: scratchFolder({ 'a.csv': SONDES }), files: ['a.csv'] };
  const cancel = () => {
    throw new Error('cancelled');
  };
  await expect(previewFiles(request, cancel)).rejects.toThrow('cancelled');
});

test('a column of units counts as taken', async () => {
  const { tables } = await previewed({ 'a.txt': 'OBS_VAR OBS_UNITS FCST OBS TOTAL\nTMP K 280 281 1\n' });
  expect(tables.find(({ title }) => /no role took/.test(title)).rows.map(([name]) => name)).toEqual([
    'TOTAL',
  ]);
});

test('a table of places alone is read as a network, and one that may hold departures asks for them', async () => {
  const places = await previewed({ 'a.csv': 'station,lat,lon,elevation\nA,50,1,12\nB,51,2,300\n' });
  expect(places.refusal).toBeUndefined();
  expect(places.findings.map(({ text }) => text).join(' ')).toMatch(/^2 of 2 rows are used.*"network"/);
  expect(recordsOf(tableOf(places, 'first-rows'))[1]).toEqual({
    Row: 2,
    Status: 'used',
    station: 'B',
    latitude: 51,
    longitude: 2,
  });
  const unknown = await previewed({ 'a.csv': 'lat,lon,p1\n50,1,0.3\n51,2,0.4\n' });
  expect(unknown.refusal.needsColumns).toBe(true);
  expect(unknown.findings.at(-1).text).toContain('--kind network');
});
