/** Working experiments for files of departures. */
import type { DataFile } from '../../../data/data-file';
import type { FileAccess } from '../../../data/file-access';
import type { LabelRole } from '../../../data/observations/observations';
import { formatList } from '../../../numerics/wording';
import type { GroupEntry } from '../../../observations/groups';
import { FEWEST_STATION_ROWS } from '../../../observations/means';
import type { Json } from '../../../results/result';
import type { Draft, DraftWish } from '../../kind';
import { levelChoice } from '../../shared/draft-levels';
import { draftData, type DataDraft, type Surveyed } from '../../shared/observation-drafts';
import { groupsOf, type Part } from './parts';
import { spatialFor } from './spatial';

/** A draft should open at once. */
const MOST = { channels: 200, groups: 2000 };
const APART = ['variable', 'type', 'instrument', 'channel'] as const;

const countOf = (surveyed: Surveyed[], role: LabelRole) =>
  new Set(surveyed.flatMap(({ data }) => data.labels[role]?.names ?? [])).size;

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
  const analysed = surveyed.some(({ data }) => data.numbers.oma);
  const usual = joined(
    analysed ? 'Observation errors from O−B and O−A.' : 'What O−B shows of the errors.',
    drafted,
    [
      groups,
      spatialFor(surveyed, groups.entries, wish.files.length),
      stationHint(drafted),
      paired ? MATRIX_HINT : undefined,
    ],
  );
  if (!paired || channels > MOST.channels) return [usual];
  const summary = `The covariances of ${analysed ? 'observation error' : 'O−B'} between channels.`;
  return [usual, { ...joined(summary, drafted, [groupsFor(drafted, 'channel'), MATRIX]), variant: 'matrix' }];
}
