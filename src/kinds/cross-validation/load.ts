/** From files to a network: means removed, rows sorted into times, and oddities counted. */
import { group } from 'd3-array';
import type { ReadContext } from '../../data/observations/reader';
import { InputError } from '../../language/input-error';
import { mean } from '../../numerics/vectors';
import { formatCount, formatNumber } from '../../numerics/wording';
import { FEWEST_STATION_ROWS } from '../../observations/station-means';
import type { Cycle, Network } from '../../science/cross-validation/network';
import { collectRows, type Rows, type Selection } from './collect';

const MOST_STATIONS = 6000;

type Removal = 'none' | 'group' | 'station';

/** Changes `omb` in place, and returns the rows that stay. */
function removeMeans({ omb, station, warnings }: Rows, removal: Removal): number[] {
  const all = [...omb.keys()];
  if (removal === 'none') return all;
  const groups = removal === 'group' ? [all] : [...group(all, (row) => station.codes[row]).values()];
  const kept = groups.filter((rows) => removal === 'group' || rows.length >= FEWEST_STATION_ROWS);
  for (const rows of kept) {
    const bias = mean(rows.map((row) => omb[row]));
    for (const row of rows) omb[row] -= bias;
  }
  const few = `fewer than ${FEWEST_STATION_ROWS} rows`;
  if (kept.length === 0)
    throw new InputError(
      'removeMean',
      `Every station has ${few}, too few for its own mean.`,
      'Set it to "group".',
    );
  if (kept.length < groups.length)
    warnings.push(`Left out for having ${few}: ${formatCount(groups.length - kept.length, 'station')}.`);
  return kept.flat();
}

function arrange(rows: Rows, kept: number[], withFolds: boolean): Network {
  const stations = new Map<number, number>();
  const known = new Map<string, number>();
  const sites: { x: number; y: number; station: number }[] = [];
  const siteOf = (row: number, taken: Set<number>) => {
    const code = rows.station.codes[row];
    if (!stations.has(code)) stations.set(code, stations.size);
    for (let repeat = 0; ; repeat++) {
      const key = `${code} ${rows.x[row]} ${rows.y[row]} ${repeat}`;
      const site =
        known.get(key) ??
        sites.push({ x: rows.x[row], y: rows.y[row], station: stations.get(code) ?? 0 }) - 1;
      known.set(key, site);
      if (taken.size < taken.add(site).size) return site;
    }
  };
  const times = [...group(kept, (row) => rows.time[row])]
    .sort(([a], [b]) => a - b)
    .map(([time, members]): Cycle => {
      if (members.length > MOST_STATIONS) {
        const cause = `One time has ${formatNumber(members.length)} stations, past the limit of ${MOST_STATIONS}.`;
        throw new InputError(
          'data.files',
          cause,
          'Take a smaller region with filter.box, or thin the stations.',
        );
      }
      const taken = new Set<number>();
      return {
        time,
        sites: Int32Array.from(members, (row) => siteOf(row, taken)),
        omb: Float64Array.from(members, (row) => rows.omb[row]),
        folds: withFolds ? Int32Array.from(members, (row) => rows.fold.codes[row]) : undefined,
      };
    });
  return {
    geographic: rows.geographic,
    stations: [...stations.keys()].map((code) => String(rows.station.names[code])),
    sites: {
      x: Float64Array.from(sites, ({ x }) => x),
      y: Float64Array.from(sites, ({ y }) => y),
      station: Int32Array.from(sites, ({ station }) => station),
    },
    times,
  };
}

function oddities({ sites, times }: Network): string[] {
  const all = [...sites.x.keys()];
  const place = (site: number) => `${sites.x[site]} ${sites.y[site]}`;
  const stationOf = (site: number) => sites.station[site];
  const sharing = [...group(all, place).values()]
    .map((same) => [...new Set(same.map(stationOf))])
    .filter(({ length }) => length > 1);
  const moving = [...group(all, stationOf).values()].filter((own) => new Set(own.map(place)).size > 1);
  const repeats = times.reduce(
    (count, cycle) => count + cycle.sites.length - new Set(cycle.sites.map(stationOf)).size,
    0,
  );
  const notes: [count: number, noun: string, what: string, handling: string][] = [
    [
      new Set(sharing.flat()).size,
      'station',
      'At the same place as another',
      'Each is used; minDistance keeps one from verifying its twin.',
    ],
    [moving.length, 'station', 'Moving', 'Each row is analysed at its own place.'],
    [repeats, 'row', 'Repeating a station and time', 'All are used, and are passive together.'],
    [
      times.filter((cycle) => cycle.sites.length === 1).length,
      'time',
      'With only one station',
      'Its passive analysis is the background.',
    ],
  ];
  return notes
    .filter(([count]) => count > 0)
    .map(([count, noun, what, handling]) => `${what}: ${formatCount(count, noun)}. ${handling}`);
}

export async function loadNetwork(selection: Selection & { removeMean: Removal }, context: ReadContext) {
  const rows = await collectRows(selection, context);
  if (rows.omb.length === 0) {
    throw new InputError(
      selection.filter ? 'filter' : 'data.files',
      'No row is left to analyse.',
      'Check the filter, the columns and the quality flags.',
    );
  }
  if (selection.folds === 'column' && rows.fold.names.length < 2) {
    throw new InputError('folds', 'Every row is in the same fold.', 'Give the column at least two values.');
  }
  const network = arrange(rows, removeMeans(rows, selection.removeMean), selection.folds === 'column');
  return { network, unit: rows.unit, warnings: [...rows.warnings, ...oddities(network)] };
}
