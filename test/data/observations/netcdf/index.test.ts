import { expect, test } from 'vitest';
import { columnsFile } from '../../../support/netcdf';
import { readSpelledOut } from '../../../support/read-observations';

test('a NetCDF file in no known layout is told what was looked for', async () => {
  const grid = columnsFile({ x: 1 }, { t2m: [1] });
  await expect(readSpelledOut({ 'a.nc': grid })).rejects.toThrow(
    /Obs_Minus_Forecast_adjusted.*SST_Hx.*ObsValue/,
  );
});
