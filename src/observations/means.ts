/** Takes a mean from the departures. The raw ones stay, and the anomalies are further columns. */
import type { Labels } from '../data/observations/observations';
import { mean } from '../numerics/vectors';
import { anomaly } from '../science/departures/anomaly';
import { joinRows, numbersOf, withColumns, type Rows } from './rows';

export type MeanRemoval = 'none' | 'group' | 'station';

export const FEWEST_STATION_ROWS = 10;

interface StationSums {
  count: number;
  omb: number;
  /** The same for the rows that have O−A too. */
  paired: number;
  pairedOmb: number;
  oma: number;
}

/** By the station's name, as text. A mean needs every file, so they are summed before any is removed. */
export type StationMeans = Map<string, StationSums>;

/** For each code of the labels, what `find` gives for its name. It is asked once for each. */
function byCode<T>({ names }: Labels, find: (name: string) => T): (code: number) => T {
  const found: T[] = [];
  return (code) => (found[code] ??= find(String(names[code])));
}

export function addStations(means: StationMeans, rows: Rows): void {
  const stations = rows.labels('station');
  if (!stations) return;
  const sumsOf = byCode(stations, (name) => {
    const sums = means.get(name) ?? { count: 0, omb: 0, paired: 0, pairedOmb: 0, oma: 0 };
    means.set(name, sums);
    return sums;
  });
  const [omb, oma] = [numbersOf(rows, 'omb'), rows.numbers('oma')];
  for (let row = 0; row < rows.count; row++) {
    if (stations.codes[row] < 0) continue;
    const sums = sumsOf(stations.codes[row]);
    sums.count++;
    sums.omb += omb[row];
    if (!oma || Number.isNaN(oma[row])) continue;
    sums.paired++;
    sums.pairedOmb += omb[row];
    sums.oma += oma[row];
  }
}

export const isSparse = ({ count }: Pick<StationSums, 'count'>) => count < FEWEST_STATION_ROWS;

/** Whether a row's station has rows enough for a mean of its own. */
export function hasStationMean(means: StationMeans, rows: Rows): (row: number) => boolean {
  const stations = rows.labels('station');
  if (!stations) return () => false;
  const isKept = byCode(stations, (name) => !isSparse(means.get(name) ?? { count: 0 }));
  return (row) => stations.codes[row] >= 0 && isKept(stations.codes[row]);
}

/**
 * Each row must have a station's mean. The anomalies of O−A, and of the O−B that goes with it, are NaN
 * without O−A, and at a station that has it only once.
 */
export function lessStationMeans(means: StationMeans, rows: Rows): Rows {
  const anomalies =
    (name: 'omb' | 'oma', total: 'omb' | 'pairedOmb' | 'oma', count: 'count' | 'paired') => () => {
      const [stations, values] = [rows.labels('station'), rows.numbers(name)];
      if (!stations || !values) return undefined;
      const oma = count === 'paired' ? numbersOf(rows, 'oma') : values;
      const sumsOf = byCode(stations, (station) => means.get(station) as StationSums);
      return values.map((value, row) => {
        const sums = sumsOf(stations.codes[row]);
        return Number.isNaN(oma[row]) ? NaN : anomaly(value, sums[total], sums[count]);
      });
    };
  return withColumns(rows, {
    ombAnomaly: anomalies('omb', 'omb', 'count'),
    pairedOmbAnomaly: anomalies('omb', 'pairedOmb', 'paired'),
    omaAnomaly: anomalies('oma', 'oma', 'paired'),
  });
}

/** O−B less its mean over all the blocks. Those who stream take that mean from their sums instead. */
export function lessGroupMean(blocks: Rows[]): Rows[] {
  const bias = mean(numbersOf(joinRows(blocks), 'omb'));
  return blocks.map((rows) =>
    withColumns(rows, { ombAnomaly: () => numbersOf(rows, 'omb').map((value) => value - bias) }),
  );
}

/** O−B and O−A, less whatever mean has been taken from them. */
export function departuresOf(rows: Rows): { omb: Float64Array; oma?: Float64Array } {
  const omb = rows.numbers('ombAnomaly');
  return omb
    ? { omb, oma: rows.numbers('omaAnomaly') }
    : { omb: numbersOf(rows, 'omb'), oma: rows.numbers('oma') };
}
