/** Working experiments for files of departures. */
import type { DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import type { LabelRole } from '../../data/observations/observations';
import { formatList, formatNumber } from '../../numerics/wording';
import { cycleTimes } from '../../observations/cycles';
import { splitRows, type GroupEntry } from '../../observations/groups';
import { gather } from '../../observations/indices';
import { FEWEST_STATION_ROWS } from '../../observations/means';
import { SelectionError } from '../../observations/selection-error';
import { periodOf } from '../../observations/traits';
import type { Json } from '../../results/result';
import type { Draft, DraftWish } from '../kind';
import { levelChoice, roundly } from '../shared/draft-levels';
import { draftData, type DataDraft, type Surveyed } from '../shared/observation-drafts';

/** A draft should open at once. */
const MOST = { channels: 200, groups: 2000, pairs: 2e7 };
/** With fewer, a fit by distance is mostly noise. */
const FEWEST = { inACycle: 15, pairs: 2000 };
const KM_PER_DEGREE = 111;

const APART = ['variable', 'type', 'instrument', 'channel'] as const;

type Part = Pick<Draft, 'experiment' | 'comments' | 'hints'>;

const countOf = (surveyed: Surveyed[], role: LabelRole) =>
  new Set(surveyed.flatMap(({ data }) => data.labels[role]?.names ?? [])).size;

/** The rows of each group in each file; none if a run would refuse so many groups. */
function groupsOf(surveyed: Surveyed[], entries: GroupEntry[]) {
  try {
    return surveyed.flatMap(({ data, used }) =>
      splitRows(data, used, entries).map((group) => ({ ...group, data })),
    );
  } catch (error) {
    if (error instanceof SelectionError) return undefined;
    throw error;
  }
}

function spatialFor(surveyed: Surveyed[], entries: GroupEntry[], files: number): Part | undefined {
  let [extent, largest, pairs] = [0, 0, 0];
  for (const { data, rows } of groupsOf(surveyed, entries) ?? []) {
    const { latitude, longitude, x, y } = data.numbers;
    const span = (column: Float64Array) =>
      periodOf(gather(column, rows))?.reduce((low, high) => high - low) ?? 0;
    if (latitude && longitude)
      extent = Math.max(extent, KM_PER_DEGREE * Math.max(span(latitude), span(longitude) / 2));
    else if (x && y) extent = Math.max(extent, span(x), span(y));
    else return undefined;
    const times = cycleTimes(data);
    const size = rows.length / (times ? new Set(gather(times, rows)).size : 1);
    largest = Math.max(largest, size);
    pairs += (rows.length * size) / 2;
  }
  pairs *= files / surveyed.length;
  if (!extent || largest < FEWEST.inACycle || pairs < FEWEST.pairs || pairs > MOST.pairs) return undefined;
  const maxDistance = roundly(Math.min(1000, extent / 2));
  return {
    experiment: { spatial: { binWidth: maxDistance / 20, maxDistance, shape: 'soar' } },
    comments: {
      spatial: `Splits O−B by distance, as the rows lie on one level over about ${formatNumber(roundly(extent))} km.`,
    },
  };
}

function groupsFor({ surveyed, whole }: DataDraft, across?: LabelRole): Part & { entries: GroupEntry[] } {
  // A role with one value here may have others in a file that is added later.
  const roles = APART.filter((role) => role !== across && countOf(surveyed, role) > 0);
  const apart = roles.length > 0 ? `Each ${formatList(roles)} has errors of its own.` : '';
  const level = across ? undefined : levelChoice(surveyed);
  const finer = level && groupsOf(surveyed, [...roles, level.entry]);
  const layered = surveyed.some(({ data }) => data.layered);
  if (level && (layered || (finer && new Set(finer.map(({ key }) => key)).size <= MOST.groups))) {
    const entries = [...roles, level.entry];
    const comments: Record<string, string> =
      level.entry === 'level'
        ? { groupBy: `${apart} ${level.reason}`.trim() }
        : { ...(apart && { groupBy: apart }), [`groupBy.${roles.length}.role`]: level.reason };
    return { entries, experiment: { groupBy: entries as Json }, comments };
  }
  const hints = level
    ? ['Levels are pooled, as there would be too many groups. Filter the rows, then group by "level".']
    : [];
  // Files that were not read may have other roles, which the default keeps apart.
  if (roles.length === 0 || !whole || layered) return { entries: roles, experiment: {}, hints };
  return { entries: roles, experiment: { groupBy: roles }, comments: { groupBy: apart }, hints };
}

function stationHint({ surveyed }: DataDraft): Part {
  const rows = surveyed.reduce((sum, { used }) => sum + used.length, 0);
  const stations = countOf(surveyed, 'station');
  const repeated = stations > 0 && rows >= 2 * FEWEST_STATION_ROWS * stations;
  const hint = 'Each station\'s own bias counts as error here. To take it out, add "removeMean": "station".';
  return { experiment: {}, hints: repeated ? [hint] : [] };
}

const MATRIX: Part = {
  experiment: { matrix: { across: 'channel', recondition: { method: 'ridge', conditionNumber: 100 } } },
  comments: {
    'matrix.across': 'The channels of one footprint are paired.',
    'matrix.recondition': 'An estimated matrix is seldom safe to invert as it is.',
  },
};

const MATRIX_HINT: Part = {
  experiment: {},
  hints: [
    'For the matrix between channels, take "channel" out of any "groupBy", and add "matrix": {"across": "channel"}.',
  ],
};

function joined(
  summary: string,
  { section, comments, hints }: DataDraft,
  parts: (Part | undefined)[],
): Draft {
  return parts.reduce<Draft>(
    (whole, part) => ({
      summary,
      experiment: { ...whole.experiment, ...part?.experiment },
      comments: { ...whole.comments, ...part?.comments },
      hints: [...(whole.hints ?? []), ...(part?.hints ?? [])],
    }),
    { summary, experiment: { data: section }, comments, hints },
  );
}

export async function draft(file: DataFile, access: FileAccess, wish: DraftWish): Promise<Draft[]> {
  const drafted = await draftData(file, access, wish);
  const { surveyed } = drafted;
  const channels = countOf(surveyed, 'channel');
  const paired = channels > 1 && surveyed.every(({ data }) => data.labels.profile);
  const groups = groupsFor(drafted);
  const flat = channels <= 1 && !levelChoice(surveyed);
  const analysed = surveyed.some(({ data }) => data.numbers.oma);
  const usual = joined(
    analysed ? 'Observation errors from O−B and O−A.' : 'What O−B shows of the errors.',
    drafted,
    [
      groups,
      flat ? spatialFor(surveyed, groups.entries, wish.files.length) : undefined,
      stationHint(drafted),
      paired ? MATRIX_HINT : undefined,
    ],
  );
  if (!paired || channels > MOST.channels) return [usual];
  const summary = `The covariances of ${analysed ? 'observation error' : 'O−B'} between channels.`;
  return [usual, { ...joined(summary, drafted, [groupsFor(drafted, 'channel'), MATRIX]), variant: 'matrix' }];
}
