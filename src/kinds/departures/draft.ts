/** A working experiment for a data file. */
import type { DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { Status, type Observations } from '../../data/observations/observations';
import { allRows, keepRows } from '../../observations/indices';
import { FEWEST_STATION_ROWS } from '../../observations/means';
import type { Json } from '../../results/result';
import type { Draft } from '../kind';
import { draftData } from '../shared/observation-drafts';

/** A draft should open at once. */
const MOST = { channels: 200, groups: 1000, pairs: 2e7, fittedTypes: 5 };
const FEWEST_IN_A_CYCLE = 15;
const KM_PER_DEGREE = 111;

/** The nearest of 1, 2 and 5 times a power of ten. */
function roundly(value: number): number {
  const power = Math.floor(Math.log10(value));
  const lead = value / 10 ** power;
  return Number(`${lead < 1.5 ? 1 : lead < 3.5 ? 2 : lead < 7.5 ? 5 : 10}e${power}`);
}

function spanOf(column: Float64Array | undefined, rows: Int32Array): number {
  let [low, high] = [Infinity, -Infinity];
  for (const row of rows) {
    if (column && column[row] < low) low = column[row];
    if (column && column[row] > high) high = column[row];
  }
  return Math.max(0, high - low);
}

/** For observations on one level, in cycles of a useful size. */
function spatialFor({ numbers, cycle }: Observations, used: Int32Array): Json | undefined {
  const { latitude, longitude, x, y, level, time } = numbers;
  const extent = latitude
    ? KM_PER_DEGREE * Math.max(spanOf(latitude, used), spanOf(longitude, used) / 2)
    : Math.max(spanOf(x, used), spanOf(y, used));
  const cycles = cycle === 'time' && time ? new Set(time).size : 1;
  const size = used.length / cycles;
  if (!extent || spanOf(level, used) > 0 || size < FEWEST_IN_A_CYCLE || (cycles * size ** 2) / 2 > MOST.pairs)
    return undefined;
  const maxDistance = roundly(Math.min(1000, extent / 2));
  return { binWidth: maxDistance / 20, maxDistance, shape: 'soar' };
}

function planFor(data: Observations): Record<string, Json> {
  const { labels } = data;
  const used = keepRows(allRows(data.count), (row) => data.status[row] === Status.used);
  const kinds = (role: keyof typeof labels) => labels[role]?.names.length ?? 0;
  const across = labels.profile && kinds('channel') > 1 && kinds('channel') <= MOST.channels;
  // A role with one value here may have others in the next file, whose rows must not be pooled with these.
  const varied = (['variable', 'type', 'channel'] as const).filter(
    (role) => kinds(role) > 0 && kinds(role) <= MOST.groups,
  );
  if (across) {
    const recondition = { method: 'ridge', conditionNumber: 100 };
    return {
      groupBy: varied.filter((role) => role !== 'channel'),
      matrix: { across: 'channel', recondition },
    };
  }
  const spatial = kinds('channel') > 1 ? undefined : spatialFor(data, used);
  const repeated = kinds('station') > 0 && used.length >= 2 * FEWEST_STATION_ROWS * kinds('station');
  // Many types would leave each with too few pairs.
  const groupBy =
    spatial && kinds('type') > MOST.fittedTypes ? varied.filter((role) => role !== 'type') : varied;
  return { groupBy, ...(spatial && repeated && { removeMean: 'station' }), ...(spatial && { spatial }) };
}

export async function draft(file: DataFile, access: FileAccess): Promise<Draft | undefined> {
  const drafted = await draftData(file, access);
  if (!drafted) return undefined;
  const { section, data } = drafted;
  if (!data)
    return {
      summary: 'Name the columns of O−B, or of observation and background.',
      experiment: { data: section },
    };
  const summary = data.numbers.oma ? 'Observation errors from O−B and O−A.' : 'What O−B shows of the errors.';
  return { summary, experiment: { data: section, ...planFor(data) } };
}
