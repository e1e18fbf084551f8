import { expect, test } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { leadingFile } from '../../../src/data/observations/leading-file';
import { GSI_CYCLE } from '../../support/gsi-file';
import { columnsFile } from '../../support/netcdf';
import { scratchFolder } from '../../support/scratch';

async function leaderOf(names, pattern, variable = 'Obs_Minus_Forecast_adjusted') {
  const content = await columnsFile({ nobs: 1 }, { [variable]: [1] }, GSI_CYCLE);
  const access = new FileAccess({
    folder: scratchFolder(Object.fromEntries(names.map((name) => [name, content]))),
  });
  return (await leadingFile(await access.find([pattern]), access)).name;
}

test.each([
  ['diag_t_ges.nc', 'diag_t_anl.nc'],
  ['diag_t_01.nc', 'diag_t_03.nc'],
])('%s leads, whether a glob finds it or only %s is given', async (first, last) => {
  expect(await leaderOf([first, last], 'diag*')).toBe(first);
  expect(await leaderOf([first, last], last)).toBe(first);
});

test('an analysis with nothing beside it is refused', async () => {
  await expect(leaderOf(['diag_t_anl.nc'], '*.nc')).rejects.toThrow('holds O−A, and no O−B');
});

test("another program's analysis leads itself", async () => {
  expect(await leaderOf(['t_ges.nc', 't_anl.nc'], 't_anl.nc', 'temperature')).toBe('t_anl.nc');
});

test('so does a file whose number is a day', async () => {
  const day = (date_time) => columnsFile({ nobs: 0 }, {}, { date_time });
  const files = { 'diag_day_01.nc': await day(2024030100), 'diag_day_02.nc': await day(2024030200) };
  const access = new FileAccess({ folder: scratchFolder(files) });
  expect((await leadingFile(await access.find(['diag_day_02.nc']), access)).name).toBe('diag_day_02.nc');
});
