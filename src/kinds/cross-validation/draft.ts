/** A working experiment for a table of stations with times and places. */
import { DataError, type DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { formatCount, formatList } from '../../numerics/wording';
import { gatherCodes } from '../../observations/indices';
import { FEWEST_STATION_ROWS } from '../../observations/means';
import type { Draft, DraftWish } from '../kind';
import { chooseRows } from '../shared/draft-rows';
import { draftData, type Surveyed } from '../shared/observation-drafts';

const FEWEST_STATIONS = 5;
/** With fewer, a fold would take away too much of the network. */
const FEWEST_FOR_FOLDS = 100;

const unsuited = (file: DataFile, cause: string, fix = 'Use the kind "departures".') =>
  new DataError(file.name, `Cross-validation needs ${cause}.`, fix);

function requireStations(file: DataFile, { data: { numbers, labels, cycle } }: Surveyed): void {
  const placed = (numbers.latitude && numbers.longitude) ?? (numbers.x && numbers.y);
  const lacking = [!labels.station && 'station', !numbers.time && 'time', !placed && 'place'].filter(
    (role) => role !== false,
  );
  if (lacking.length > 0)
    throw unsuited(
      file,
      `each row's station, time and place, and this file has no ${formatList(lacking, 'or')}`,
      'Name their columns if it has them, or use the kind "departures".',
    );
  if (cycle !== 'time')
    throw unsuited(
      file,
      'stations that report at the same times, and is drafted only for tables whose times are their cycles',
      'Use the kind "departures", or start from an example of cross-validation.',
    );
}

export async function draft(file: DataFile, access: FileAccess, wish: DraftWish): Promise<Draft> {
  const { section, comments, hints, surveyed } = await draftData(file, access, wish);
  requireStations(file, surveyed[0]);
  const { station, fold } = surveyed[0].data.labels;
  const chosen = chooseRows(surveyed);
  const stations = new Set(station && gatherCodes(station.codes, chosen.rows)).size;
  if (stations < FEWEST_STATIONS)
    throw unsuited(file, `at least ${FEWEST_STATIONS} stations of one sort, and this file has ${stations}`);
  const few = stations < FEWEST_FOR_FOLDS;
  return {
    summary: 'The error of a station analysis at withheld stations, and the best error ratio.',
    experiment: {
      data: section,
      ...(Object.keys(chosen.filter).length > 0 && { filter: chosen.filter }),
      removeMean: 'group',
      correlation: { shape: 'soar' },
      folds: fold ? 'column' : few ? 'leave-one-out' : 3,
      iterations: 1,
    },
    comments: {
      ...comments,
      ...chosen.comments,
      removeMean: `"station" takes out each station's own bias, given ${FEWEST_STATION_ROWS} rows of it.`,
      correlation: 'Its length is fitted to the data.',
      folds: fold
        ? 'The file assigns the folds.'
        : few
          ? `With ${formatCount(stations, 'station')}, a fold would take too much of the network.`
          : `A third of the ${formatCount(stations, 'station')} is withheld at a time.`,
      iterations: 'Refits the length and the ratio once.',
    },
    hints,
  };
}
