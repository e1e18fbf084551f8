/** Reads a file with the columns that the user chose, and with guesses for roles that would have none. */
import { DataError, type DataFile } from '../../data/data-file';
import type { ColumnSample } from '../../data/observations/column-samples';
import { NoDepartures } from '../../data/observations/no-departures';
import type { Description, Observations, Role } from '../../data/observations/observations';
import type { ReadContext } from '../../data/observations/reader';
import { describeFile, orRefusal, previewFile, sampleFile } from '../../observations/preview';

export type Columns = Partial<Record<Role, string>>;

export const DEPARTURE_ROLES: Role[] = ['omb', 'oma', 'observation', 'background', 'analysis'];

/** The file could be read, if the user said which of its columns hold the departures. */
export class UnknownColumns extends DataError {
  constructor(
    refusal: DataError,
    readonly samples: ColumnSample[],
    /** The file is laid out as a table. */
    readonly tabular: boolean,
  ) {
    super(refusal.place, refusal.cause, refusal.fix, refusal);
  }
}

export interface GuessedColumns {
  description: Description;
  /** What an experiment must name, which is nothing that the reader finds alone. */
  columns: Columns;
  /** Why, for each that was guessed. */
  reasons: Columns;
  /** A sentence on guesses with which the file could not be read. */
  dropped?: string;
  data: Observations;
}

export const reasonFor = (role: Role, description?: Description) =>
  description?.reasons?.[role] ?? 'Its name suggests it.';

const entriesOf = (columns: Columns) => Object.entries(columns) as [Role, string][];

/** @param description Absent where the reader doubts that the file holds observations at all. */
async function explained(refusal: DataError, file: DataFile, description?: Description): Promise<DataError> {
  if (!(refusal instanceof NoDepartures)) return refusal;
  const samples = await sampleFile(file, description?.columns);
  return samples.length > 0 ? new UnknownColumns(refusal, samples, description !== undefined) : refusal;
}

export async function readWithGuesses(
  file: DataFile,
  chosen: Columns,
  context: ReadContext,
): Promise<GuessedColumns> {
  const description = await orRefusal(describeFile(file, { columns: chosen }));
  if (description instanceof DataError) throw await explained(description, file);
  const all = entriesOf(description.guessed).filter(([role]) => !(role in chosen));
  const needed = all.filter(([role]) => DEPARTURE_ROLES.includes(role));
  const attempt = async (guesses: typeof all) => {
    const columns = { ...Object.fromEntries(guesses), ...chosen };
    const reasons = guesses.map(([role]) => [role, reasonFor(role, description)]);
    const options = Object.keys(columns).length > 0 ? { columns } : {};
    const data = await previewFile(file, options, context);
    return { description, columns, reasons: Object.fromEntries(reasons) as Columns, data };
  };
  const first = await orRefusal(attempt(all));
  if (!(first instanceof DataError)) return first;
  // A wrong guess at a time or a station should not cost the user the whole draft.
  const second = needed.length < all.length ? await orRefusal(attempt(needed)) : first;
  if (second instanceof DataError) throw await explained(second, file, description);
  const names = all.filter((guess) => !needed.includes(guess)).map(([role, name]) => `"${name}" as ${role}`);
  return { ...second, dropped: `The file could not be read with ${names.join(', ')}. ${first.cause}` };
}
