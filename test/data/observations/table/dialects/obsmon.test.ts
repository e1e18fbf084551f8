import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../../support/read-observations';

const _ = undefined;
const read = (...lines) => readSpelledOut({ 'a.csv': `${lines.join('\n')}\n` });

test('the table of usage gives departures, channels, levels and units', async () => {
  const found = await read(
    'DTG,obnumber,obname,satname,varname,level,latitude,longitude,statid,obsvalue,fg_dep,an_dep,biascrl,active',
    '2024010106,1,synop,undefined,t2m,0,57.5,11.5,S0,280,1.5,0.5,0,1',
    '2024010106,5,temp,undefined,u,85000,60,10,S1,12,-2,-1,0,0',
    '2024010106,7,amsua,metop1,rad,6,70,20,3,231,0.25,0.125,0.4,1',
  );
  expect(found).toMatchObject({
    format: 'Obsmon table',
    status: ['used', 'rejected', 'used'],
    numbers: {
      omb: [1.5, -2, 0.25],
      oma: [0.5, -1, 0.125],
      level: [NaN, 85000, NaN],
      time: Array(3).fill('2024-01-01T06:00Z'),
    },
    labels: {
      variable: ['t2m', 'u', 'rad'],
      instrument: ['synop', 'temp', 'amsua metop1'],
      channel: [_, _, 6],
    },
    rowUnits: ['K', 'm/s', 'K'],
    usedRule: 'active is 1.',
    warnings: [],
  });
});

test.each([
  ['1,0,0,0,0', 'used'],
  ['TRUE,FALSE,FALSE,FALSE,0', 'used'],
  ['1,1,0,0,0', 'rejected'],
  ['0,0,1,0,0', 'passive'],
  ['0,0,1,1,0', 'rejected'],
  ['1,0,0,0,4', 'rejected'],
  ['0,0,0,0,2', 'used'],
])('the flags %s mean %s', async (flags, status) => {
  expect((await read('fg_dep,active,rejected,passive,blacklisted,anflag', `1,${flags}`)).status).toEqual([
    status,
  ]);
});
