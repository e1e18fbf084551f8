/** How a draft keeps the levels of profiles apart. */
import type { Observations } from '../../data/observations/observations';
import { conversion } from '../../data/units';
import { formatNumber } from '../../numerics/wording';
import type { BinsEntry } from '../../observations/groups';
import { FEW_LEVELS, usualBins } from '../../observations/level-bins';
import type { Surveyed } from './observation-drafts';

/** Several levels that have only a few rows each are binned. */
const FEW = { levels: 12, rows: 5 };

export interface LevelChoice {
  entry: 'level' | BinsEntry;
  reason: string;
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

/** The usual bins, without those that the rows do not reach. */
function binsFor(level: Observations['level'], low: number, high: number): BinsEntry | undefined {
  const bins = usualBins(level, low, high);
  const usual = bins.edges;
  if (!usual) return bins;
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
      if (distinct.size <= FEW_LEVELS) distinct.add(value);
    }
  }
  const { size } = distinct;
  if (size < 2) return undefined;
  // A few heights are worth a group each only if several stations share them.
  const stations = new Set(files.flatMap(({ data }) => data.labels.station?.names ?? [])).size;
  const shared = size <= FEW.levels && stations >= 2 * size;
  if (size <= FEW_LEVELS && rows >= FEW.rows * size && (shared || !files.every(isElevation)))
    return { entry: 'level', reason: `Errors differ between the ${size} levels.` };
  if (files.every(isElevation)) return undefined;
  const entry = binsFor(level, low, high);
  const range = `${formatNumber(low)} to ${formatNumber(high)}${level?.unit ? ` ${level.unit}` : ''}`;
  return entry && { entry, reason: `Errors change with the level, so its values (${range}) are binned.` };
}
