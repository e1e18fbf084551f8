/** How a draft keeps the levels of profiles apart. */
import type { Observations } from '../../data/observations/observations';
import { conversion } from '../../data/units';
import { formatNumber } from '../../numerics/wording';
import type { BinsEntry } from '../../observations/groups';
import type { Surveyed } from './observation-drafts';

/** More levels than this are binned. So are several that have only a few rows each. */
const MOST_LEVELS = 40;
const FEW = { levels: 12, rows: 5 };

/** Closer where errors change fastest: near the top in pressure, and near the surface in height and depth. */
const EDGES = {
  pressure: { unit: 'hPa', edges: [0, 1, 10, 50, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1100] },
  height: { unit: 'm', edges: [0, 1, 2, 4, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60].map((km) => 1000 * km) },
  depth: { unit: 'm', edges: [0, 10, 25, 50, 100, 200, 300, 500, 750, 1000, 1500, 2000, 4000, 11_000] },
};

export interface LevelChoice {
  entry: 'level' | BinsEntry;
  reason: string;
}

/** The nearest of 1, 2 and 5 times a power of ten. */
export function roundly(value: number): number {
  const power = Math.floor(Math.log10(value));
  const lead = value / 10 ** power;
  return Number(`${lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10}e${power}`);
}

/** Each station reports again and again from one level, which is then its height, and no profile's. */
function isElevation({ data: { labels, numbers }, used }: Surveyed): boolean {
  const levels = new Map<number, number>();
  if (!labels.station || !numbers.level) return false;
  for (const row of used) {
    const [station, level] = [labels.station.codes[row], numbers.level[row]];
    if (!Object.is(levels.get(station) ?? level, level)) return false;
    levels.set(station, level);
  }
  return used.length >= 2 * levels.size;
}

/** The usual edges for this kind of level, in its own unit. */
function usualEdges({ label, unit, downward }: NonNullable<Observations['level']>, high: number) {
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

function binsFor(level: Observations['level'], low: number, high: number): BinsEntry | undefined {
  const usual = level && usualEdges(level, high);
  // An impact parameter counts from the centre of the Earth, and lies beyond every usual edge.
  if (!usual || low >= usual[usual.length - 1]) return { role: 'level', width: roundly((high - low) / 10) };
  const edges = usual.filter((_, i) => !(usual[i + 1] <= low) && !(usual[i - 1] >= high));
  return edges.some((edge) => edge > low && edge < high) ? { role: 'level', edges } : undefined;
}

/** Undefined where the rows lie on one level, or as good as one. */
export function levelChoice(surveyed: Surveyed[]): LevelChoice | undefined {
  const files = surveyed.filter(({ data }) => data.numbers.level);
  if (files.length === 0) return undefined;
  if (files.every(({ data }) => data.layered))
    return { entry: 'level', reason: 'Each retrieved layer has an error of its own.' };
  const { level } = files[0].data;
  const distinct = new Set<number>();
  let [low, high, rows] = [Infinity, -Infinity, 0];
  for (const { data, used } of files) {
    const factor = level?.unit && data.level?.unit ? conversion(data.level.unit, level.unit)?.factor : 1;
    // A run refuses to group levels of unlike kinds.
    if (factor === undefined) return undefined;
    for (const row of used) {
      const value = factor * (data.numbers.level?.[row] ?? NaN);
      // A radiance's channel says where it looks; its level is only the height of the ground.
      if (Number.isNaN(value) || (data.labels.channel?.codes[row] ?? -1) >= 0) continue;
      [low, high, rows] = [Math.min(low, value), Math.max(high, value), rows + 1];
      if (distinct.size <= MOST_LEVELS) distinct.add(value);
    }
  }
  const { size } = distinct;
  if (size < 2) return undefined;
  // A few heights are worth a group each only if several stations share them.
  const stations = new Set(files.flatMap(({ data }) => data.labels.station?.names ?? [])).size;
  const shared = size <= FEW.levels && stations >= 2 * size;
  if (size <= MOST_LEVELS && rows >= FEW.rows * size && (shared || !files.every(isElevation)))
    return { entry: 'level', reason: `Errors differ between the ${size} levels.` };
  if (files.every(isElevation)) return undefined;
  const entry = binsFor(level, low, high);
  const range = `${formatNumber(low)} to ${formatNumber(high)}${level?.unit ? ` ${level.unit}` : ''}`;
  return entry && { entry, reason: `Errors change with the level, so its values (${range}) are binned.` };
}
