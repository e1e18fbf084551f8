import { expect, test } from 'vitest';
import { readSpelledOut } from '../../../../support/read-observations';

test("a data frame is read as DART's own file would be", async () => {
  const lines = [
    ',obs_num,observation,prior_ensemble_mean,posterior_ensemble_mean,prior_ensemble_spread,DART_quality_control,longitude,latitude,vertical,vert_unit,type,time,obs_err_var',
    '0,1,281.5,280,281,0.75,0.0,200,40,85000,pressure (Pa),ACARS_TEMPERATURE,2019-12-01 21:00:03,4',
    '1,2,10,12,11,1.5,2.0,210,41,25000,pressure (Pa),ACARS_U_WIND_COMPONENT,2019-12-01 21:30:00,6.25',
    '2,3,10,12,11,1.5,1.0,210,41,9000,height (m),GPSRO_REFRACTIVITY,2019-12-01 22:00:00,1',
    '3,4,10,-888888,-888888,1.5,7.0,210,41,3,surface (m),LAND_SFC_ALTIMETER,2019-12-01 22:00:00,1',
  ];
  expect(await readSpelledOut({ 'a.csv': lines.join('\n') })).toMatchObject({
    format: 'pyDARTdiags table',
    status: ['used', 'used', 'passive', 'rejected'],
    numbers: {
      omb: [1.5, -2, -2, NaN],
      oma: [0.5, NaN, -1, NaN],
      sigmaO: [2, 2.5, 1, 1],
      sigmaB: [0.75, 1.5, 1.5, 1.5],
      level: [85000, 25000, NaN, NaN],
    },
    origins: { sigmaO: { source: '√obs_err_var' } },
    cycle: 'file',
    typeIsQuantity: true,
    warnings: ['mixed-verticals'],
  });
});
