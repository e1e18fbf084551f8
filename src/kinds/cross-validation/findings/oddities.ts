/** What is odd in a network of stations, and what is done about it. */
import { group } from 'd3-array';
import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount } from '../../../numerics/wording';
import type { Network } from '../../../science/cross-validation/network';

export function oddities({ sites, times }: Network): Warning[] {
  const all = [...sites.x.keys()];
  const place = (site: number) => `${sites.x[site]} ${sites.y[site]}`;
  const stationOf = (site: number) => sites.station[site];
  const sharing = [...group(all, place).values()]
    .map((same) => [...new Set(same.map(stationOf))])
    .filter(({ length }) => length > 1);
  const twins = new Set(sharing.flat()).size;
  const moving = [...group(all, stationOf).values()].filter((own) => new Set(own.map(place)).size > 1).length;
  const repeats = times.reduce(
    (count, cycle) => count + cycle.sites.length - new Set(cycle.sites.map(stationOf)).size,
    0,
  );
  const lonely = times.filter((cycle) => cycle.sites.length === 1).length;
  return warningsAmong(
    twins > 0 &&
      caution(
        'stations-at-one-place',
        `${formatCount(twins, 'station')} lie at the same place as another. Each is used; "minDistance" keeps one from verifying its twin.`,
      ),
    moving > 0 &&
      note(
        'moving-stations',
        `${formatCount(moving, 'station moves', 'stations move')} from one time to another. Each row is analysed at its own place.`,
      ),
    repeats > 0 &&
      note(
        'repeated-stations',
        `${formatCount(repeats, 'row repeats', 'rows repeat')} a station and time. All are used, and are passive together.`,
      ),
    lonely > 0 &&
      note(
        'lone-stations',
        `${formatCount(lonely, 'time has', 'times have')} only one station. Its passive analysis is the background.`,
      ),
  );
}
