/** The places of an experiment, and the parts of them that are analysed. Plain data. */
import { digest } from '../../../data/hash';
import type { ReadContext } from '../../../data/observations/reader';
import type { Warning } from '../../../data/warning';
import { createRandom } from '../../../numerics/random';
import type { Cycle, RowPlaces } from '../../../observations/cycles';
import { fullestCycle } from '../../../observations/fullest-cycle';
import { allRows, gather } from '../../../observations/indices';
import type { Inventory } from '../../../observations/inventory';
import { compactPart } from '../../../science/network/part';
import { inSpace } from '../../../science/spatial/chords';
import { rowContext } from '../../shared/rows';
import type { Experiment } from '../schema';

/** The matrices are dense: memory grows with the square of the places, and time with the cube. */
export const MOST_PLACES = 6000;
/** The comparison makes some thirty analyses. */
export const MOST_COMPARED = 1500;

export interface Places extends RowPlaces {
  count: number;
  /** Stands for the coordinates among the inputs of work that is reused. */
  key: string;
  names?: string[];
  /** For a part of the cycle: its central place, and the chord to its farthest. */
  around?: { x: number; y: number; radius: number };
}

export interface Network {
  /** The cycle's places, before any part is taken. */
  available: number;
  analysed: Places;
  /** The same, unless they are too many. */
  compared: Places;
  /** Of the analysed rows: how many repeat an earlier one's place, and whether at another level. */
  repeats: { count: number; atOtherLevels: boolean };
  /** The lowest and the highest, if the rows have levels. */
  levels?: [number, number];
  /** Undefined where the files state none. */
  time?: number;
  cycles: number;
  unit?: string;
  inventory: Inventory;
  warnings: Warning[];
}

function placesAt({ places, rows }: Cycle, members: Int32Array, around?: Places['around']): Places {
  const [x, y] = [gather(places.x, members), gather(places.y, members)];
  const station = rows.labels('station');
  return {
    geographic: places.geographic,
    x,
    y,
    count: members.length,
    key: digest(`${places.geographic} ${x.join()} ${y.join()}`),
    names: station && Array.from(members, (row) => String(station.names[station.codes[row]] ?? '')),
    around,
  };
}

function partOf(cycle: Cycle, centre: number, most: number) {
  const { places, rows } = cycle;
  const part = rows.count > most ? compactPart(inSpace(places), centre, most) : undefined;
  const members = part?.members ?? allRows(rows.count);
  const around = part && { x: places.x[centre], y: places.y[centre], radius: part.radius };
  return { members, places: placesAt(cycle, members, around) };
}

function describeRows({ places, rows }: Cycle, members: Int32Array): Pick<Network, 'repeats' | 'levels'> {
  const column = rows.numbers('level');
  const first = new Map<string, number>();
  const repeats = { count: 0, atOtherLevels: false };
  let [low, high] = [Infinity, -Infinity];
  for (const row of members) {
    const [key, level] = [`${places.x[row]} ${places.y[row]}`, column?.[row] ?? NaN];
    if (!Number.isNaN(level)) [low, high] = [Math.min(low, level), Math.max(high, level)];
    const earlier = first.get(key);
    if (earlier === undefined) first.set(key, level);
    else repeats.count++;
    if (Math.abs(level - (earlier ?? level)) > 0) repeats.atOtherLevels = true;
  }
  return { repeats, levels: low <= high ? [low, high] : undefined };
}

export async function loadNetwork(
  { data, filter, seed }: Experiment,
  context: ReadContext,
): Promise<Network> {
  const { cycle, ...read } = await fullestCycle({ data, filter }, rowContext(context));
  const available = cycle.rows.count;
  const centre = Math.floor(createRandom(seed, 'centre').uniform() * available);
  const { members, places: analysed } = partOf(cycle, centre, MOST_PLACES);
  return {
    ...read,
    available,
    analysed,
    compared: available > MOST_COMPARED ? partOf(cycle, centre, MOST_COMPARED).places : analysed,
    ...describeRows(cycle, members),
    time: cycle.stated ? cycle.time : undefined,
    unit: cycle.unit,
  };
}
