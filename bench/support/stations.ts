import { stationRows, toTable } from '../../test/support/station-network';
import { temporaryFile } from './files';
import { publicData } from './shared';

/** About 700 of 900 stations on each of 52 days: real temperatures if they are at hand, else synthetic. */
export function temperatureNetwork() {
  const real = publicData('stations/srft_t2m_obs_forecast.csv');
  const box = { west: -128, east: -114, south: 41, north: 52 };
  const synthetic = () =>
    toTable(stationRows({ stations: 900, times: 52, length: 130, ratio: 0.8, box, presence: 0.78 }));
  const data = real
    ? { files: [real], columns: { time: 'date', background: 'ens_mean' } }
    : { files: [temporaryFile('stations.csv', synthetic())] };
  return {
    kind: 'cross-validation',
    data,
    correlation: { shape: 'soar', length: 130 },
    ratio: 0.8,
    folds: 'leave-one-out',
  };
}
