import type { DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { FEWEST_STATION_ROWS } from '../../observations/means';
import type { Draft } from '../kind';
import { draftData } from '../shared/observation-drafts';

const FEWEST_STATIONS = 5;
/** With fewer, a fold would take away too much of the network. */
const FEWEST_FOR_FOLDS = 100;

/** Suits a table of stations with times and places. */
export async function draft(file: DataFile, access: FileAccess): Promise<Draft | undefined> {
  const { section, data } = (await draftData(file, access)) ?? {};
  if (!section || data?.cycle !== 'time') return undefined;
  const { numbers, labels, count } = data;
  const stations = labels.station?.names.length ?? 0;
  const placed = (numbers.latitude && numbers.longitude) ?? (numbers.x && numbers.y);
  if (!placed || !numbers.time || stations < FEWEST_STATIONS || labels.channel) return undefined;
  const [variable, other] = labels.variable?.names ?? [];
  return {
    summary: 'The true error of a station analysis, and the best error ratio.',
    experiment: {
      data: section,
      ...(other !== undefined && { filter: { variable } }),
      removeMean: count >= 2 * FEWEST_STATION_ROWS * stations ? 'station' : 'group',
      correlation: { shape: 'soar' },
      folds: labels.fold ? 'column' : stations < FEWEST_FOR_FOLDS ? 'leave-one-out' : 3,
      iterations: 1,
    },
  };
}
