import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { refuseProblems } from '../../src/cli/refusal';
import { runExperiment } from '../../src/engine/run';
import { describeProblem } from '../../src/results/problem';
import { serialiseResult } from '../../src/results/saved';
import { refusalOf, run, valuesOf } from '../support/run';
import { scratchFolder } from '../support/scratch';

const bytes = (hex, text = '') =>
  Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(text), Buffer.alloc(40, 1)]);
const TAR = Buffer.concat([
  Buffer.from('diag_conv_t_ges.nc4.gz'.padEnd(257, '\0')),
  Buffer.from('ustar  '.padEnd(767, '\0')),
]);

function record(content, order) {
  const length = Buffer.alloc(4);
  length[`writeInt32${order}`](content.length);
  return Buffer.concat([length, content, length, Buffer.alloc(64)]);
}

function integers(order, ...values) {
  const all = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => all[`writeInt32${order}`](value, 4 * i));
  return all;
}

const sensor = Buffer.from('amsua_n19'.padEnd(20) + 'n19'.padEnd(10) + 'amsua'.padEnd(10));
const radiances = (order) =>
  record(Buffer.concat([sensor, integers(order, 1, 15, 12, 2024010100, 30, 8, 0, 0)]), order);

const FILES = [
  ['a tar archive', TAR, 'tar -xf'],
  ['a tar archive', gzipSync(TAR), 'tar -xf'],
  ['a zip archive', bytes('504b0304', 'data.csv'), 'unzip'],
  ['a workbook', bytes('504b0304', '[Content_Types].xml'), 'CSV'],
  ['bzip2', bytes('', 'BZh91AY&SY'), 'bunzip2'],
  ['xz', bytes('fd377a585a00'), 'unxz'],
  ['zstd', bytes('28b52ffd'), 'unzstd'],
  ['gzipped twice', gzipSync(gzipSync('omb\n1\n')), 'gunzip'],
  ['SQLite', bytes('', 'SQLite format 3\0'), 'sqlite3'],
  ['binary ODB', bytes('ffff4f4441'), 'odc sql'],
  ['Parquet', bytes('5041523115'), 'CSV'],
  ['GRIB', bytes('', 'HTXA50 EGRR\r\r\nGRIB\0\0\0\x02'), 'NetCDF'],
  ['BUFR', bytes('', 'BUFR\0\0\x60\x04'), 'departures'],
  ['binary GSI', record(integers('BE', 2024031812), 'BE'), 'netcdf_diag'],
  ['binary GSI', gzipSync(radiances('BE')), 'netcdf_diag'],
  ['binary GSI', radiances('LE'), 'netcdf_diag'],
  ['Fortran records', record(integers('LE', 7, 8, 9), 'LE'), 'NetCDF'],
  ['Git LFS', 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n', 'git lfs pull'],
  [
    'WRFDA',
    `${'synop'.padStart(20)}${'12'.padStart(8)}\n       1       1\n       1       1 72401 37.5 -77.3\n`,
    'table',
  ],
  ['WRFDA', 'synop 5\n 1\n 1 1 72469 39.75\n', 'table'],
  ['WRFDA', 'noaa-19-amsua number-of-pixels :   12 channel-number-of-each-pixel :  15\n', 'table'],
  ['WRFDA', 'TOTAL =   1200, MISS. =-888888.,\nSYNOP =    800,\n', 'gts_omb_oma'],
  ['JSON', '[\n  { "omb": 1 },\n  { "omb": 2 }\n]\n', 'CSV'],
  ['JSON', '{"omb": 1}\n{"omb": 2}\n', 'CSV'],
  ['JSON', Buffer.from('\ufeff{ "omb": [1, 2] }', 'utf16le'), 'CSV'],
  ['an experiment or a saved result', '// Mine\n{ "kind": "tuning" }\n', 'narrow'],
  ['a web page', '<!DOCTYPE html>\n<html>404</html>\n', 'Download'],
];

test.each(FILES)('%s is refused by name, as observations and as a grid (%#)', async (name, content, fix) => {
  const request = { folder: scratchFolder({ 'a.dat': content }) };
  const data = { files: ['a.dat'] };
  const grid = { kind: 'field', data: { ...data, variable: 't' }, coarsen: { factor: 2 } };
  for (const experiment of [{ kind: 'departures', data }, grid]) {
    expect(await refusalOf(experiment, request)).toMatchObject({
      cause: expect.stringMatching(new RegExp(`^a.dat: This is .*${name}`)),
      fix: expect.stringContaining(fix),
    });
  }
});

test.each([
  '[station],omb\nA,1\n',
  'BZh9,omb\nA,1\n',
  'PAR1,omb\nA,1\n',
  'From GRIB files\nomb\n1\n',
  '{run 4}\nomb\n1\n',
])('the table %j only looks like one of those', async (table) => {
  const values = await valuesOf(
    { kind: 'departures', data: { files: ['a'] } },
    { folder: scratchFolder({ a: table }) },
  );
  expect(values.count).toBe(1);
});

test('a saved result or a data file is not taken for an experiment', async () => {
  const experiment = {
    kind: 'smoother',
    truth: { points: 8, spectrum: { shape: 'gaussian', alpha: 0.1 } },
    model: { points: 4 },
  };
  const result = await run(experiment);
  const saved = serialiseResult({ ...result, workbench: '0.1.0', experiment: { text: '{}' }, data: [] });
  const reordered = JSON.stringify({ cases: result.cases, kind: 'smoother' });
  for (const text of [saved, JSON.stringify(result), saved + ' '.repeat(5e6), reordered])
    expect((await refusalOf(text)).cause).toBe('This is a saved result, not an experiment.');
  expect((await refusalOf('station,omb\nA,1\n')).fix).toContain('reperr new');
});

test('no refusal is longer than a screen', async () => {
  const names = Array.from({ length: 500 }, (_, i) => `${'column'.repeat(30)}${i}`);
  const folder = scratchFolder({ 'a.csv': `${names}\n${names.map(() => 1)}\n` });
  const data = { files: ['a.csv'] };
  const experiments = [
    { kind: 'departures', data },
    { kind: 'departures', data: { ...data, columns: { omb: 'x'.repeat(9000) } } },
    { kind: 'departures', data: { files: ['y'.repeat(9000)] } },
    { kind: 'departures', data, ...Object.fromEntries(names.map((name) => [name, 1])) },
  ];
  for (const experiment of experiments) {
    const { problems } = await runExperiment({ text: JSON.stringify(experiment), name: '', folder });
    expect(describeProblem(problems[0]).length).toBeLessThan(24 * 80);
    const lines = refuseProblems('a.reperr.json', problems).message.split('\n');
    expect(lines.reduce((rows, { length }) => rows + Math.ceil(length / 80), 0)).toBeLessThanOrEqual(24);
  }
});
