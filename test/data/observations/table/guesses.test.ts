import { expect, test } from 'vitest';
import reader from '../../../../src/data/observations/table';
import { tableFile } from '../../../support/tables';

test.each([
  ['pm25_obs,pm25_cmaq,n\n8,6,1\n12,15,1', { observation: 'pm25_obs', background: 'pm25_cmaq' }],
  ['observation,ens_sd,GFS,ens_mean\n272,1,270,271', { background: 'ens_mean' }],
  ['observation,GFS,UKMO\n272,270,271', {}],
  ['observation,fcst_lead\n272,240', {}],
  ['observation,forecast\n272,120000\n275,120000', {}],
  ['observation,model\n272,gfs\n275,ifs', {}],
  ['t_obs,q_model\n8,6', { observation: 't_obs' }],
  ['t_obs,q_obs,t_model\n8,6,7', {}],
  ['value,model\n8,6', {}],
  ['omb,cloud_obs,cloud_model\n1,0.2,0.3', {}],
  ['spot,channel,omb\n1,1,1\n1,2,1', { profile: 'spot' }],
  ['spot,channel,omb\n1,1,1\n1,1,2', {}],
  [
    'omb,site_code,site_height,obs_lat,obs_time,lead_time\n1,A,12,45.5,2024-01-31,6',
    { station: 'site_code', latitude: 'obs_lat', time: 'obs_time' },
  ],
  ['omb_ch5,oma_ch5\n1,2', {}],
  ['t_omb,t_oma\n1,2', { omb: 't_omb', oma: 't_oma' }],
])('the guesses for %j', async (text, guessed) => {
  const found = await reader.describe(tableFile(`${text}\n`), {});
  expect(found.guessed).toEqual(guessed);
  expect(Object.keys(found.reasons)).toEqual(Object.keys(found.guessed));
});
