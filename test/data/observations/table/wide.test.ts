import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../support/read-observations';
import { tableRefusal } from '../../../support/tables';

const read = (text, options) => readSpelledOut({ 'a.csv': text }, options);

test('each channel gets its own rows, and each line is a profile', async () => {
  const text =
    'lat,scan,omb_ch5 (K),oma_ch5 (K),qc_ch5,omb_ch16 (K),qc_ch16\n40,3,1.5,0.5,0,-2,1\n50,9,NA,NA,0,3,0\n';
  expect(await read(text, { goodQc: [0], extra: { scan: 'scan' } })).toMatchObject({
    format: 'Wide table',
    status: ['used', 'missing', 'rejected', 'used'],
    numbers: { omb: [1.5, NaN, -2, 3], oma: [0.5, NaN, NaN, NaN], latitude: [40, 50, 40, 50] },
    labels: { channel: [5, 5, 16, 16], profile: [1, 2, 1, 2] },
    extra: { scan: [3, 9, 3, 9] },
    origins: { omb: { source: 'omb_ch* (K)', unit: 'K' } },
    localProfiles: true,
    warnings: [],
  });
});

test.each([
  ['obs_1,obs_2,bg_2,bg_1', ['numbered-columns']],
  ['ch1_obs,ch2_obs,ch2_bg,ch1_bg', []],
  ['bg_ch2,obs_ch2,obs_ch1,bg_ch1', [], '23,20,10,9'],
  ['obsChannel01,obsChannel02,hofxChannel02,hofxChannel01', []],
])('%s are paired by their numbers', async (header, warnings, cells = '10,20,23,9') => {
  expect(await read(`${header}\n${cells}\n`)).toMatchObject({
    numbers: { omb: [1, -3] },
    labels: { channel: [1, 2] },
    warnings,
  });
});

test('the numbers may be pressures', async () => {
  expect(await read('omb_850hPa,omb_500hPa\n1,2\n')).toMatchObject({
    numbers: { level: [500, 850], omb: [2, 1] },
    level: { unit: 'hPa' },
    layered: true,
  });
});

test.each([
  ['obs,bg_1,bg_2', /No column is known/],
  ['channel,omb_1,omb_2', /No column is known/],
  ['lat,omb_1 (K),omb_2 (mK)', /differ in their unit/],
])('%s is refused', async (header, message) => {
  expect((await tableRefusal(`${header}\n1,2,3\n`)).message).toMatch(message);
});
