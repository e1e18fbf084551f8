/** Units at the ends of names, and in columns of their own. */
import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../support/read-observations';
import { tableRefusal } from '../../../support/tables';

const read = (text, options) => readSpelledOut({ 'a.csv': text }, options);

test.each([
  ['obs_hPa,bg_Pa\n1002,100000', [2], 'hPa'],
  ['obs_degC,bg_K\n8.35,280', [1.5], 'degC'],
  ['obs,obs_units,bg,background_units\n1002,hPa,100000,Pa\n1003,hPa,1000,hPa', [2, 3], 'hPa'],
  ['obs,units,bg (K)\n8.35,degC,280', [1.5], 'K'],
])('%j is converted', async (text, omb, unit) => {
  expect(await read(text)).toMatchObject({ numbers: { omb }, unit, warnings: ['converted-columns'] });
});

test('a letter that counts the models is no unit', async () => {
  const found = await read('obs (K),model_C\n281,280', { columns: { background: 'model_C' } });
  expect(found).toMatchObject({ numbers: { omb: [1] }, warnings: [] });
});

test.each(['uom', 'omb_unit'])('%s gives each row its unit', async (name) => {
  expect((await read(`omb,${name}\n1,hPa\n100,Pa`)).rowUnits).toEqual(['hPa', 'Pa']);
});

test.each(['obs_ppb,bg_ugm3\n1,2\n', 'obs,obs_unit,bg,bg_unit\n1,ppb,2,µg/m³\n'])(
  '%j is refused',
  async (text) => {
    expect((await tableRefusal(text)).message).toMatch(/"µg\/m³".*"ppb"/);
  },
);

test('degrees west and south are turned, unless they have their sign already', async () => {
  expect((await read('omb,lat (°S),lon (degrees_west)\n1,30,100')).numbers).toMatchObject({
    latitude: [-30],
    longitude: [-100],
  });
  expect(await read('omb,lat,lon (°W)\n1,30,-100')).toMatchObject({
    numbers: { longitude: [-100] },
    warnings: ['unlike-units'],
  });
});
