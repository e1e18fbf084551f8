import { expect, test } from 'vitest';
import { Status } from '../../../../src/data/observations/observations';
import { readNumericColumns } from '../../../../src/data/observations/table';
import { labelsOf, readTable, tableFile, tableRefusal } from '../../../support/tables';
import { textsOf } from '../../../support/warnings';

const { used, rejected, missing, hugeError } = Status;

test('departures are observation minus model, and each row has its reason', async () => {
  const text = 'obs,bg,an,sigma_o,qc\n5,3,4,1,0\n5,1e11,4,1,0\n5,3,4,1e9,0\n5,3,4,1,7\n-99,3,4,1,0\n';
  const data = await readTable(text, { goodQc: [0], missing: [-99] });
  expect([data.numbers.omb[0], data.numbers.oma[0]]).toEqual([2, 1]);
  expect([...data.status]).toEqual([used, missing, hugeError, rejected, missing]);
  expect(textsOf(data)).toEqual([]);
  const unguided = await readTable(text);
  expect([...unguided.status]).toEqual([used, missing, hugeError, used, used]);
  expect(textsOf(unguided).join()).toMatch(/"missing": \[-99\].*"goodQc"/);
});

test('a chosen background outranks the departures in the file', async () => {
  const { numbers } = await readTable('obs,omb,new\n5,1,2\n', { columns: { background: 'NEW' } });
  expect([...numbers.omb]).toEqual([3]);
});

test('numeric labels are numbers, but 007 is not 7', async () => {
  const { labels } = await readTable('station,omb\n7,1\n007,1\n7.0,1\n1E5,1\nNA,1\n');
  expect(labelsOf(labels.station)).toEqual([7, '007', 7, '1E5', undefined]);
});

test.each([
  'date,time,omb\n2024-01-31,06:00,1',
  'date,time,omb\n20240131,600,1',
  'date,time,omb\n20240131.0,600.0,1',
  'time,omb\n2 024 013 106,1',
  'date,hour,omb\n20240131,6,1',
  'year,month,day,hour,omb\n2024,1,31,6,1',
  'time omb\n2024-01-31 06:00 1',
])('the time of %j', async (text) => {
  expect([...(await readTable(text)).numbers.time]).toEqual([Date.UTC(2024, 0, 31, 6)]);
});

test('times may be plain numbers', async () => {
  const data = await readTable('time,omb\n0,1\n1.5,1\n');
  expect([data.times, ...data.numbers.time]).toEqual(['numbers', 0, 1.5]);
});

test('an empty cycle has no rows', async () => {
  for (const text of ['', 'omb,oma\n']) expect((await readTable(text)).count).toBe(0);
});

test('a row that may be a comment is not left out in silence', async () => {
  expect(textsOf(await readTable('station,omb\nA,1\n#12,2\n'))).toEqual([expect.stringContaining('line 3')]);
});

test.each([
  ['omb,oma\n1,2\n3', /a.csv:3: The row has 1 cell/],
  ['omb,oma\n1,2\n3,4,5\n', /a.csv:3: The row has 3 cells/],
  ['omb,oma\n1,2\n3,x\n', /a.csv:3: "x" in the column "oma" is not a number/],
  ['omb,s\n1,a\n2,"b\n3,c\n', /a.csv:3: A quote opens/],
  ['omb;oma\n1,5;2\n1.5;2\n', /a.csv:3: .*decimal mark/],
  ['omb\toma\n1,234\t2\n', /a.csv:2: .*thousands/],
  ['time,omb\n01/02/2024,1\n', /a.csv:2: .*day or its month/],
  ['time,omb\n2024-01-01,1\n2024-02-30,1\n', /a.csv:3: .*not a date/],
  ['date@hdr,time@hdr,fg_depar@body\n20241301,0,1\n', /a.csv:2: .*not a date/],
  ['omb,omb\n1,2\n', /a.csv:1: Columns 1 and 2/],
  ['1,2\n3,4\n', /No line names the columns/],
  ['a,b\n1,2\n', /The columns are "a" and "b"/],
  [Buffer.from([...Array(256).keys()]), /binary/],
])('%j is refused', async (content, message) =>
  expect((await tableRefusal(content)).message).toMatch(message),
);

test('options settle what is ambiguous', async () => {
  const options = { decimal: '.', dateOrder: 'month-day', encoding: 'windows-1250' };
  const data = await readTable(
    Buffer.from('time\tomb\tstation\n01/02/2024\t1,234\t\xe8\n', 'latin1'),
    options,
  );
  expect([data.numbers.time[0], data.numbers.omb[0]]).toEqual([Date.UTC(2024, 0, 2), 1234]);
  expect(data.labels.station.names).toEqual(['č']);
});

test('a stray Windows byte in UTF-8 keeps its letter', async () => {
  const data = await readTable(Buffer.from('station,omb\n\xc3\xa9t\xe9\x80,1\n', 'latin1'));
  expect([data.labels.station.names, data.warnings.length]).toEqual([['été€'], 1]);
});

test('a mistyped column names the nearest', async () => {
  const error = await tableRefusal('obs,o3_model\n1,2\n', { columns: { background: 'o3_modl' } });
  expect(error).toMatchObject({ field: 'columns.background', replacement: '"o3_model"' });
});

test('named columns are read without roles', async () => {
  const wanted = ['sst', 'km'].map((name) => ({ name, field: 'variable' }));
  const { columns } = await readNumericColumns(tableFile('km;SST (K)\n0;1,5\n2;NA\n'), wanted);
  expect(columns.map(({ unit, values }) => [unit, ...values])).toEqual([
    ['K', 1.5, NaN],
    [undefined, 0, 2],
  ]);
});

test('no message outgrows a screen', async () => {
  const names = Array.from({ length: 150 }, (_, i) => `${'long_name_'.repeat(30)}${i}`);
  const under = (header) => `${header.join()}\n${header.map(() => 1).join()}\n`;
  const refusals = [
    await tableRefusal(under(names)),
    await tableRefusal(under(names), { columns: { omb: 'long' } }),
    await tableRefusal(under(names.map(() => 'omb'))),
  ];
  const flags = await readTable(`omb,qc,status\n${names.map((name) => `1,${name},${name}\n`).join('')}`);
  const messages = [...refusals.map(({ message }) => message), ...textsOf(flags)];
  expect(messages.map((message) => message.length < 1200)).toEqual(Array(5).fill(true));
});
