import type { Diagnosis } from '../compute';
import { liveGroups } from '../findings/answer/standing';

/** No statistic is drawn from fewer rows, pairs or profiles. */
export const FEWEST_TO_DRAW = 10;

export const FIELDS = ['data', 'filter', 'groupBy', 'removeMean', 'duplicates'];

/** Names the selected group in a title, if there are several. */
export function ofSelected<Item extends { title: string }>(item: Item, diagnosis: Diagnosis): Item {
  const { groups, selected } = diagnosis;
  return liveGroups(diagnosis).length > 1
    ? { ...item, title: `${item.title}: ${groups[selected].name}` }
    : item;
}
