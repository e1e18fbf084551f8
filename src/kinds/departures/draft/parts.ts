import { splitRows, type GroupEntry } from '../../../observations/groups';
import { SelectionError } from '../../../observations/selection-error';
import type { Draft } from '../../kind';
import type { Surveyed } from '../../shared/observation-drafts';

/** Some fields of a draft. */
export type Part = Pick<Draft, 'experiment' | 'comments' | 'hints'>;

export const NOTHING: Part = { experiment: {} };

/** The rows of each group in each file; none if a run would refuse so many groups. */
export function groupsOf(surveyed: Surveyed[], entries: GroupEntry[]) {
  try {
    return surveyed.flatMap(({ data, used }) =>
      splitRows(data, used, entries).map((group) => ({ ...group, data })),
    );
  } catch (error) {
    if (error instanceof SelectionError) return undefined;
    throw error;
  }
}
