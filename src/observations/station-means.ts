/** Each station's mean departures. They need every file, so they take a pass of their own. */
import type { Observations } from '../data/observations/observations';
import { choice } from '../language/schema/fields';
import { keepRows } from './rows';

export const FEWEST_STATION_ROWS = 10;

export function removeMeanField(fallback: 'group' | 'station') {
  return choice(
    {
      none: 'Leave the bias in.',
      group: "Remove each group's mean.",
      station: `Remove each station's mean, after dropping stations with fewer than ${FEWEST_STATION_ROWS} rows.`,
    },
    { description: 'Which mean is taken from the departures before their (co)variances.' },
  ).prefault(fallback);
}

interface StationSums {
  count: number;
  omb: number;
  /** The same for the rows that have O−A too. */
  paired: number;
  pairedOmb: number;
  oma: number;
}

/** By the station's name, as text. */
export type StationMeans = Map<string, StationSums>;

export function addStations(means: StationMeans, { labels, numbers }: Observations, rows: Int32Array): void {
  if (!labels.station) return;
  const { codes, names } = labels.station;
  const byCode: StationSums[] = [];
  const find = (name: string) => {
    const sums = means.get(name) ?? { count: 0, omb: 0, paired: 0, pairedOmb: 0, oma: 0 };
    means.set(name, sums);
    return sums;
  };
  const { omb, oma } = numbers;
  for (const row of rows) {
    if (codes[row] < 0) continue;
    const sums = (byCode[codes[row]] ??= find(String(names[codes[row]])));
    sums.count++;
    sums.omb += omb[row];
    if (!oma || Number.isNaN(oma[row])) continue;
    sums.paired++;
    sums.pairedOmb += omb[row];
    sums.oma += oma[row];
  }
}

/** Departures less their station's mean, for `rows` in their order. */
export interface Anomalies {
  /** Those of stations with enough rows. */
  rows: Int32Array;
  omb: Float64Array;
  /** Less the means of the rows that have O−A; NaN in the others. */
  pairedOmb: Float64Array;
  oma: Float64Array;
}

export function stationAnomalies(means: StationMeans, data: Observations, from: Int32Array): Anomalies {
  const { codes, names } = data.labels.station ?? { codes: new Int32Array(data.count).fill(-1), names: [] };
  const byCode: (StationSums | undefined)[] = [];
  const rows = keepRows(from, (row) => {
    if (codes[row] < 0) return false;
    return ((byCode[codes[row]] ??= means.get(String(names[codes[row]])))?.count ?? 0) >= FEWEST_STATION_ROWS;
  });
  const [omb, pairedOmb, oma] = [0, 1, 2].map(() => new Float64Array(rows.length));
  rows.forEach((row, i) => {
    const sums = byCode[codes[row]] as StationSums;
    omb[i] = data.numbers.omb[row] - sums.omb / sums.count;
    oma[i] = (data.numbers.oma?.[row] ?? NaN) - sums.oma / sums.paired;
    pairedOmb[i] = Number.isNaN(oma[i]) ? NaN : data.numbers.omb[row] - sums.pairedOmb / sums.paired;
  });
  return { rows, omb, pairedOmb, oma };
}
