/** Reads the second system, and pairs its times with the stations'. */
import { groups } from 'd3-array';
import type { ReadContext } from '../../../data/observations/reader';
import { asInputError, InputError } from '../../../language/input-error';
import { partOf, type Progress } from '../../../numerics/progress';
import { formatNumber } from '../../../numerics/wording';
import { pairCycles } from '../../../observations/cycles';
import { siteVectors, type Network, type SiteCycle } from '../../../science/cross-validation/network';
import type { Overpass } from '../../../science/cross-validation/second-system';
import {
  eliminateStations,
  stationsRound,
  type Statistics,
} from '../../../science/cross-validation/second-system-conditioning';
import { pickVectors } from '../../../science/spatial/chords';
import type { SecondSystemSection } from '../schema/second-system';
import { loadNetwork, type LoadedNetwork } from './network';

const MOST_FULL_SITES = 300;
const MOST_ELEMENTS = 50_000_000;

export async function loadSecond(
  { data, filter, removeMean, sites }: SecondSystemSection,
  unit: string | undefined,
  context: ReadContext,
) {
  try {
    const channels = sites === 'channel' ? 'apart' : 'pooled';
    return await loadNetwork({ data, filter, removeMean, identity: sites, channels, unit }, context);
  } catch (error) {
    const refusal = asInputError(error);
    throw refusal instanceof InputError ? refusal.at(['secondSystem', ...refusal.path]) : refusal;
  }
}

function drawsOf({ sites }: SiteCycle, second: Network, section: SecondSystemSection): number[][] {
  const { x, y, station } = second.sites;
  const place = (row: number) => (section.sites === 'channel' ? `${x[sites[row]]} ${y[sites[row]]}` : '');
  const draws = groups(sites.keys(), place).map(([, rows]) => rows);
  const repeats = (rows: number[]) => new Set(rows.map((row) => station[sites[row]])).size < rows.length;
  if (section.structure === 'full' && draws.some(repeats)) {
    throw new InputError(
      'secondSystem.structure',
      'A site has two rows at one time, and a full R would give them the same error.',
      'Remove the repeats, set sites to "channel" if they are channels, or use "diagonal".',
    );
  }
  return draws;
}

function checkSize(cycles: SiteCycle[], siteCount: number, { structure }: SecondSystemSection): void {
  if (structure === 'full' && siteCount > MOST_FULL_SITES) {
    const cause = `A full R over ${formatNumber(siteCount)} sites is past the limit of ${MOST_FULL_SITES}.`;
    throw new InputError('secondSystem.structure', cause, 'Use "single", or filter the rows.');
  }
  if (cycles.reduce((total, { sites }) => total + sites.length ** 2, 0) > MOST_ELEMENTS) {
    const cause = `The squares of the numbers of rows at each time sum to more than the limit of ${formatNumber(MOST_ELEMENTS)}.`;
    throw new InputError('secondSystem.data', cause, 'Thin the rows, or take a smaller region or period.');
  }
}

/** @param most How many stations each time may take, from those round its rows. */
export function pairOverpasses(
  section: SecondSystemSection,
  [first, other]: [LoadedNetwork, LoadedNetwork],
  statistics: Statistics,
  most: number,
  progress: Progress,
) {
  const [network, second] = [first.network, other.network];
  if (network.geographic !== second.geographic) {
    const cause = 'One system gives latitude and longitude, and the other x and y.';
    throw new InputError('secondSystem.data', cause, 'Use the same coordinates for both.');
  }
  const partners = pairCycles(other.cycleTimes, first.cycleTimes);
  const pairs = second.times.flatMap((own, t) =>
    partners[t] < 0 ? [] : [{ own, stations: network.times[partners[t]] }],
  );
  const cycles = pairs.map(({ own }) => own);
  const used = [...new Set(cycles.flatMap(({ sites }) => [...sites]))];
  const nameOf = (site: number) => second.stations[second.sites.station[site]];
  const owners = groups(used, nameOf).sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
  checkSize(cycles, owners.length, section);
  const index = new Map(owners.flatMap(([, sites], i) => sites.map((site) => [site, i] as const)));
  const [stationPlaces, places] = [siteVectors(network), siteVectors(second)];
  const times = pairs.map(({ own, stations }, t): Overpass & { places: typeof places } => {
    progress(t / pairs.length);
    const observed = { places: pickVectors(places, own.sites), omb: own.omb };
    const inSitu = { places: pickVectors(stationPlaces, stations.sites), omb: stations.omb };
    return {
      places: observed.places,
      sites: own.sites.map((site) => index.get(site) ?? 0),
      draws: drawsOf(own, second, section),
      ...eliminateStations(
        stationsRound(inSitu, observed, most),
        observed,
        statistics,
        partOf(progress, t / pairs.length, (t + 1) / pairs.length),
      ),
    };
  });
  const partial = pairs.some(({ stations }) => stations.sites.length > most);
  return { times, partial, names: owners.map(([name]) => name), omb: cycles.flatMap(({ omb }) => [...omb]) };
}

export type Overpasses = ReturnType<typeof pairOverpasses>;
