/** The section `spatial` of a draft. It is there wherever rows have places, since the advice needs it. */
import { median } from 'd3-array';
import { longitudeWindow } from '../../../figures/maps/longitudes';
import { roundly } from '../../../numerics/roundly';
import { formatNumber } from '../../../numerics/wording';
import { cycleTimes } from '../../../observations/cycles';
import type { GroupEntry } from '../../../observations/groups';
import { gather } from '../../../observations/indices';
import { periodOf } from '../../../observations/traits';
import { levelChoice } from '../../shared/draft-levels';
import type { Surveyed } from '../../shared/observation-drafts';
import { groupsOf, NOTHING, type Part } from './parts';

/** A draft should open soon. Each group takes a fit and a trial of its own. */
/** With more groups than this, no section is drafted. */
export const MOST_PAIRED_GROUPS = 200;
const MOST = { pairs: 5e7, distance: 1000 };
/** With fewer, a fit by distance is mostly noise. */
const FEWEST = { inACycle: 10, pairs: 1000 };
const KM_PER_DEGREE = 111;
const BINS = 20;

type Groups = NonNullable<ReturnType<typeof groupsOf>>;

const spanOf = (column: Float64Array, rows: Int32Array) =>
  periodOf(gather(column, rows))?.reduce((low, high) => high - low) ?? 0;

function longitudeSpan(longitudes: Float64Array): number {
  const { west, east } = longitudeWindow(longitudes);
  return east - west;
}

/** How far the widest group reaches in km, the most rows of a group in a cycle, and the pairs at any distance. */
function measure(groups: Groups) {
  let [extent, largest, pairs] = [0, 0, 0];
  for (const { data, rows } of groups) {
    const { latitude, longitude, x, y } = data.numbers;
    if (latitude && longitude)
      extent = Math.max(
        extent,
        KM_PER_DEGREE * Math.max(spanOf(latitude, rows), longitudeSpan(gather(longitude, rows)) / 2),
      );
    else if (x && y) extent = Math.max(extent, spanOf(x, rows), spanOf(y, rows));
    else continue;
    const times = cycleTimes(data);
    const size = rows.length / (times ? new Set(gather(times, rows)).size : 1);
    largest = Math.max(largest, size);
    pairs += (rows.length * size) / 2;
  }
  return { extent, largest, pairs };
}

/** Undefined where no group has several levels. */
export function sameLevelFor(
  surveyed: Surveyed[],
  groups: Groups,
): { sameLevel: number; reason: string } | undefined {
  const span = groups.reduce(
    (most, { data, rows }) => Math.max(most, data.numbers.level ? spanOf(data.numbers.level, rows) : 0),
    0,
  );
  if (span === 0) return undefined;
  const entry = levelChoice(surveyed)?.entry;
  if (!entry)
    return {
      sameLevel: roundly(3 * span),
      reason: 'The rows are taken as one layer, as at the ground. Lower this to pair only like levels.',
    };
  const widths =
    entry === 'level'
      ? []
      : (entry.edges?.slice(1).map((edge, i) => edge - (entry.edges?.[i] ?? 0)) ?? [entry.width]);
  const width = median(widths);
  return { sameLevel: width ? roundly(width / 10) : 0, reason: 'Only rows of about one level are paired.' };
}

/** @param files How many the experiment names; the surveyed ones stand for them. */
export function spatialFor(surveyed: Surveyed[], entries: GroupEntry[], files: number): Part {
  const groups = groupsOf(surveyed, entries) ?? [];
  const { extent, largest, pairs: surveyedPairs } = measure(groups);
  const pairs = (surveyedPairs * files) / surveyed.length;
  if (!extent) return NOTHING;
  if (largest < FEWEST.inACycle || pairs < FEWEST.pairs)
    return {
      ...NOTHING,
      hints: ['Few rows share a cycle. With more, "spatial": {} splits O−B by distance, and tests σ_o.'],
    };
  if (new Set(groups.map(({ key }) => key)).size > MOST_PAIRED_GROUPS)
    return {
      ...NOTHING,
      hints: ['To test σ_o, filter the rows to the groups that matter, and add "spatial": {}.'],
    };
  // The pairs within a distance grow as the area of its circle.
  const affordable = extent * Math.sqrt(MOST.pairs / (Math.PI * pairs));
  const maxDistance = roundly(Math.min(MOST.distance, extent / 2, affordable));
  const levels = sameLevelFor(surveyed, groups);
  const purpose = surveyed.some(({ data }) => data.numbers.oma) ? ', and tests σ_o' : '';
  return {
    experiment: {
      spatial: {
        binWidth: maxDistance / BINS,
        maxDistance,
        ...(levels && { sameLevel: levels.sameLevel }),
        shape: 'soar',
      },
    },
    comments: {
      spatial: `Splits O−B by distance${purpose}. The rows reach over about ${formatNumber(roundly(extent))} km.`,
      ...(levels && { 'spatial.sameLevel': levels.reason }),
    },
  };
}
