/** The bins that suit a vertical coordinate, and whether its values need any. */
import { Status, type Observations, type Vertical } from '../data/observations/observations';
import { MODEL_LEVEL } from '../data/observations/vertical';
import { conversion } from '../data/units';
import { roundly } from '../numerics/roundly';
import type { BinsEntry } from './groups';

/** So many levels always get a group each. Up to `MOST_LEVELS` do if they have `ROWS_A_LEVEL` rows on average. */
export const FEW_LEVELS = 40;
const MOST_LEVELS = 200;
const ROWS_A_LEVEL = 10;

/** Closer where errors change fastest: near the top in pressure, and near the surface in height and depth. */
const EDGES = {
  pressure: { unit: 'hPa', edges: [0, 1, 10, 50, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1100] },
  height: { unit: 'm', edges: [0, 1, 2, 4, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60].map((km) => 1000 * km) },
  depth: { unit: 'm', edges: [0, 10, 25, 50, 100, 200, 300, 500, 750, 1000, 1500, 2000, 4000, 11_000] },
};

/** The usual edges for this kind of level, in its own unit. */
function usualEdges({ label, unit, downward }: Vertical, high: number) {
  if (unit === undefined && /pres|plev|^p$/i.test(label))
    return EDGES.pressure.edges.map((edge) => (high > 2000 ? 100 * edge : edge));
  const own = unit ?? (/depth|height|altitude/i.test(label) && high > 100 ? 'm' : '');
  // A decibar of sea water is about a metre.
  if (own === 'dbar') return EDGES.depth.edges;
  for (const usual of [EDGES.pressure, downward ? EDGES.depth : EDGES.height]) {
    const factor = own ? conversion(usual.unit, own)?.factor : undefined;
    // Round edges in metres would be odd ones in feet.
    if (factor && Number.isInteger(Math.log10(factor)))
      return usual.edges.map((edge) => Number((edge * factor).toPrecision(12)));
  }
  return undefined;
}

export function usualBins(level: Vertical | undefined, low: number, high: number): BinsEntry {
  const edges = level && usualEdges(level, high);
  // An impact parameter counts from the centre of the Earth, and lies beyond every usual edge.
  if (edges && low < edges[edges.length - 1] && high > edges[0]) return { role: 'level', edges };
  return { role: 'level', width: roundly((high - low) / 10) };
}

/** A group for each level, or bins. */
export type LevelEntry = 'level' | BinsEntry;

/** The levels of some used rows. Plain data, which merges to the same whatever the order. */
export interface LevelSurvey {
  /** At most one more than the limit. */
  values: number[];
  rows: number;
  low: number;
  high: number;
}

export function surveyLevels({ numbers, status }: Observations, rows: Int32Array): LevelSurvey {
  const values = new Set<number>();
  let [count, low, high] = [0, Infinity, -Infinity];
  for (let i = 0; numbers.level && i < rows.length; i++) {
    const value = numbers.level[rows[i]];
    if (Number.isNaN(value) || status[rows[i]] !== Status.used) continue;
    count++;
    if (value < low) low = value;
    if (value > high) high = value;
    if (values.size <= MOST_LEVELS) values.add(value);
  }
  return { values: [...values], rows: count, low, high };
}

export const mergeSurveys = (a: LevelSurvey, b: LevelSurvey): LevelSurvey => ({
  values: [...new Set([...a.values, ...b.values])].slice(0, MOST_LEVELS + 1),
  rows: a.rows + b.rows,
  low: Math.min(a.low, b.low),
  high: Math.max(a.high, b.high),
});

/** What grouping by `level` alone means for such rows. Retrieved layers and model levels are never binned. */
export function levelEntryFor(
  { values: { length }, rows, low, high }: LevelSurvey,
  { level, layered }: Pick<Observations, 'level' | 'layered'>,
): LevelEntry {
  const discrete = length <= FEW_LEVELS || (length <= MOST_LEVELS && rows >= ROWS_A_LEVEL * length);
  return discrete || layered || level?.label === MODEL_LEVEL.label ? 'level' : usualBins(level, low, high);
}
