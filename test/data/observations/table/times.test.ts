/** Times that a table gives in several columns, or as a spreadsheet counts them. */
import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../support/read-observations';

const read = (text, options) => readSpelledOut({ 'a.csv': text }, options);

test.each([
  ['year,doy,hour', '2024,61,12', '2024-03-01T12:00Z'],
  ['year,doy', '2024,61.25', '2024-03-01T06:00Z'],
  ['YY,MM,DD,hh', '24,3,1,6', '2024-03-01T06:00Z'],
  ['year,month,day,time', '2024,3,1,06:30', '2024-03-01T06:30Z'],
  ['year,month,day,time', '2024,3,1,1800', '2024-03-01T18:00Z'],
  ['date,hour,minute', '2024-03-01,6,10', '2024-03-01T06:10Z'],
  ['date,hhmm', '2024-03-01,30', '2024-03-01T00:30Z'],
  ['date,obs_time', '2024-03-01,06:30', '2024-03-01T06:30Z'],
  ['date,time', '2024-03-01,0.75', '2024-03-01T18:00Z'],
  ['Date,Time（UTC）', '2024-03-01,12:00', '2024-03-01T12:00Z'],
  ['date,hr', '2024-03-01,85', '2024-03-01T00:00Z'],
  ['time', '"2,024,030,106"', '2024-03-01T06:00Z'],
])('%s with %s is %s', async (names, cells, time) => {
  expect(await read(`${names},omb\n${cells},1\n`)).toMatchObject({
    numbers: { time: [time] },
    warnings: [],
  });
});

test('beside the parts of a date, a time that counts the cycles stays a count', async () => {
  const found = await read('year,month,day,time,omb\n2024,3,1,1,0\n2024,3,2,2,0\n');
  expect(found).toMatchObject({ numbers: { time: [1, 2] }, origins: { time: { source: 'time' } } });
});

test("a spreadsheet's count of days is warned of, and is a date beside a time of day", async () => {
  expect(await read('date,omb\n45352.25,1\n')).toMatchObject({
    numbers: { time: [45352.25] },
    warnings: ['serial-dates'],
  });
  expect(await read('date,time,omb\n45352,06:00,1\n')).toMatchObject({
    numbers: { time: ['2024-03-01T06:00Z'] },
    warnings: ['serial-dates'],
  });
  for (const name of ['time (s)', 'cycle'])
    expect((await read(`${name},omb\n45352,1\n`)).warnings).toEqual([]);
});
