/** The `data` section of a draft for observations, and the rows from which its other choices are made. */
import { DataError, type DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { Status, type Observations } from '../../data/observations/observations';
import { partOf } from '../../numerics/progress';
import { formatCount, formatNumber } from '../../numerics/wording';
import { allRows, keepRows } from '../../observations/indices';
import { previewFile } from '../../observations/preview';
import type { Json } from '../../results/result';
import type { Draft, DraftWish } from '../kind';
import { adjustmentsFor } from './draft-adjustments';
import { readWithGuesses, type Columns } from './guess-columns';

/** A draft should come at once, so it reads no more than this after its first file. */
const MOST_SURVEYED = { files: 100, bytes: 50e6 };

/** A file's rows, and those of them that the draft would use. */
export interface Surveyed {
  data: Observations;
  used: Int32Array;
}

export interface DataDraft extends Required<Pick<Draft, 'comments' | 'hints'>> {
  section: Record<string, Json>;
  /** The files that were read and have rows; at least one. */
  surveyed: Surveyed[];
  /** No file was left unread. */
  whole: boolean;
}

const rowsWith = (data: Observations, verdict: number) =>
  keepRows(
    allRows(data.count),
    (row) => data.status[row] === verdict && Number.isFinite(data.numbers.omb[row]),
  );

async function readOthers(
  leader: DataFile,
  columns: Columns,
  access: FileAccess,
  { files, progress }: DraftWish,
) {
  const others = files.filter(({ path }) => path !== leader.path);
  const options = Object.keys(columns).length > 0 ? { columns } : {};
  const read: Observations[] = [];
  let bytes = 0;
  for (const [i, file] of others.slice(0, MOST_SURVEYED.files).entries()) {
    if ((bytes += file.size) > MOST_SURVEYED.bytes) break;
    const share = partOf(progress, (i + 1) / files.length, (i + 2) / files.length);
    read.push(await previewFile(file, options, { access, progress: share }));
  }
  return read;
}

/** Refuses a file that has no departures, with the reader's reason. */
export async function draftData(file: DataFile, access: FileAccess, wish: DraftWish): Promise<DataDraft> {
  const progress = partOf(wish.progress, 0, 1 / wish.files.length);
  const guessed = await readWithGuesses(file, wish.columns ?? {}, { access, progress });
  const { columns, reasons, dropped, description } = guessed;
  const read = [guessed.data, ...(await readOthers(file, columns, access, wish))];
  const partial = read.some((data) => data.partial);
  const whole = read.length >= wish.files.length && !partial;
  const filled = read.filter(({ count }) => count > 0);
  const total = (verdict: number) => filled.reduce((sum, data) => sum + rowsWith(data, verdict).length, 0);
  const [used, passive, rejected] = [Status.used, Status.passive, Status.rejected].map(total);
  if (filled.length === 0 || (whole && used + passive + rejected === 0)) {
    const cause = filled.length === 0 ? 'There are no observations.' : 'No row has a usable O−B.';
    const why = read[0].warnings.slice(0, 2).map(({ text }) => ` ${text}`);
    throw new DataError(file.name, cause + why.join(''), 'Give a file that has departures.');
  }
  const included = whole && used === 0 && passive > 0;
  const surveyed = filled.map((data) => ({
    data,
    used: rowsWith(data, included ? Status.passive : Status.used),
  }));
  const adjustments = adjustmentsFor(filled, description.columns, whole);
  const hints = [
    dropped,
    read.length < wish.files.length &&
      `This draft comes from ${read.length} of the ${formatNumber(wish.files.length)} files.`,
    partial && 'Only the first locations of a large file were read for this draft.',
    !included &&
      passive > 0 &&
      `To use the ${formatCount(passive, 'passive row')} too, add "include": ["passive"] to "data".`,
    used + passive === 0 &&
      rejected > 0 &&
      'Every row is rejected. To see them all the same, add "include": ["rejected"] to "data".',
    ...adjustments.hints,
  ];
  return {
    section: {
      files: [file.name],
      ...(Object.keys(columns).length > 0 && { columns }),
      ...(included && { include: ['passive'] }),
      ...adjustments.fields,
    },
    comments: {
      ...Object.fromEntries(
        Object.entries(reasons).map(([role, reason]) => [`data.columns.${role}`, `A guess. ${reason}`]),
      ),
      ...(included && { 'data.include': 'No row was assimilated, so the passive ones are used.' }),
      ...adjustments.comments,
    },
    hints: hints.filter((hint) => typeof hint === 'string'),
    surveyed,
    whole,
  };
}
