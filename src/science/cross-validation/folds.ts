/** Which rows are passive together, and which others each analysis must do without. */
import type { Random } from '../../numerics/random';
import { chord } from '../spatial/chords';
import { coreRows, type Batch } from './batches';
import type { SiteCycle } from './network';

export interface Withholding {
  /** Each station's fold. Without it, and without folds in the data, each station is left out alone. */
  stationFolds?: Int32Array;
  /** No active station lies nearer than this to a passive one (§4.1). */
  minDistance: number;
}

/** The rows that one analysis leaves out. The first `passive` of them verify it. */
export interface WithheldSet {
  rows: number[];
  passive: number;
}

/** Folds as equal as they can be, whatever the order of the rows in the files. */
export function drawFolds(stations: string[], count: number, random: Random): Int32Array {
  const byName = [...stations.keys()].sort(
    (a, b) => Number(stations[a] > stations[b]) - Number(stations[a] < stations[b]),
  );
  const folds = new Int32Array(stations.length);
  random.shuffle(byName).forEach((station, k) => (folds[station] = k % count));
  return folds;
}

/** Each row's fold. */
export function foldsOf({ stations }: Batch, cycle: SiteCycle, { stationFolds }: Withholding): Int32Array {
  return cycle.folds ?? cycle.sites.map((site) => stationFolds?.[stations[site]] ?? stations[site]);
}

/** Each of the time's rows is withheld alone, which needs no sets. */
export function isAlone(batch: Batch, cycle: SiteCycle, withholding: Withholding): boolean {
  if (withholding.minDistance > 0) return false;
  const folds = foldsOf(batch, cycle, withholding).slice().sort();
  for (let k = 1; k < folds.length; k++) if (folds[k] === folds[k - 1]) return false;
  return true;
}

/** The sets that verify the batch's core. */
export function heldOutSets(batch: Batch, cycle: SiteCycle, withholding: Withholding): WithheldSet[] {
  const folds = foldsOf(batch, cycle, withholding);
  const core = coreRows(batch, cycle);
  const members = new Map<number, number[]>();
  for (let row = 0; row < folds.length; row++) {
    const rows = members.get(folds[row]);
    if (rows) rows.push(row);
    else if (row < core) members.set(folds[row], [row]);
  }
  const { minDistance } = withholding;
  const { sites } = cycle;
  const isNear = (row: number, others: number[]) => {
    for (let k = 0; k < others.length; k++)
      if (chord(batch.vectors, sites[row], batch.vectors, sites[others[k]]) < minDistance) return true;
    return false;
  };
  return [...members].map(([fold, passive]) => {
    const rows = [...passive];
    for (let row = 0; minDistance > 0 && row < sites.length; row++) {
      if (folds[row] !== fold && isNear(row, passive)) rows.push(row);
    }
    return { rows, passive: passive.length };
  });
}
