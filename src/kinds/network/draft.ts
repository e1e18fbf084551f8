/** A working experiment for a file of places. Its covariances are only a start: places do not tell them. */
import { greatest, group, median } from 'd3-array';
import { DataError, type DataFile } from '../../data/data-file';
import type { FileAccess } from '../../data/file-access';
import { Status, type Description } from '../../data/observations/observations';
import { norm } from '../../numerics/vectors';
import { formatNumber } from '../../numerics/wording';
import { cycleTimes, placeRoles } from '../../observations/cycles';
import { allRows, gather, keepRows } from '../../observations/indices';
import { describeFile, previewFile, unlessRefused } from '../../observations/preview';
import { compactPart } from '../../science/network/part';
import { neighbourDistances } from '../../science/network/spacing';
import { extentOf, inSpace, pickVectors } from '../../science/spatial/chords';
import type { Draft, DraftWish } from '../kind';
import { roundly } from '../../numerics/roundly';
import { chooseRows } from '../shared/draft-rows';
import { draftData, type DataDraft, type Surveyed } from '../shared/observation-drafts';
import { holdsOnlyPlaces, placeColumns } from '../shared/place-columns';
import { MOST_COMPARED, MOST_PLACES } from './compute/places';

async function draftPlaces(
  file: DataFile,
  access: FileAccess,
  wish: DraftWish,
  description?: Description,
): Promise<Omit<DataDraft, 'whole'>> {
  const { columns, reasons } = placeColumns(description, wish.columns);
  const named = Object.keys(columns).length > 0 && { columns };
  const data = await previewFile(file, { ...named, placesOnly: true }, { access, progress: wish.progress });
  return {
    section: { files: [file.name], ...named },
    comments: Object.fromEntries(
      Object.entries(reasons).map(([role, why]) => [`data.columns.${role}`, `A guess. ${why}`]),
    ),
    hints: [],
    surveyed: [{ data, used: keepRows(allRows(data.count), (row) => data.status[row] === Status.used) }],
  };
}

/** Round lengths in km that suit the fullest cycle: observation error reaches the neighbours, and B several. */
function lengthsFor(file: DataFile, { data }: Surveyed, rows: Int32Array) {
  const roles = placeRoles((role) => data.numbers[role]);
  const [x, y] = roles.map((role) => data.numbers[role]);
  const placed = x && y && rows.filter((row) => Number.isFinite(x[row] + y[row]));
  if (!x || !y || !placed?.length)
    throw new DataError(
      file.name,
      'A network needs used rows with latitude and longitude, or x and y, and this file has none.',
      'Name their columns if it has them.',
    );
  const times = cycleTimes(data);
  const fullest = greatest(group(placed, (row) => times?.[row]).values(), ({ length }) => length);
  const cycle = Int32Array.from(fullest ?? placed);
  const all = inSpace({ geographic: roles[0] === 'longitude', x: gather(x, cycle), y: gather(y, cycle) });
  const points = pickVectors(all, compactPart(all, 0, MOST_COMPARED).members);
  if (extentOf(points) === 0)
    throw new DataError(
      file.name,
      'The rows of the fullest cycle all lie at one place, which is no network.',
      'Check the columns for time and place.',
    );
  const spacing = median(neighbourDistances(points)) ?? 0;
  return { count: cycle.length, spacing, observations: roundly(spacing), background: roundly(8 * spacing) };
}

/** Half the mean square of O−B for each of the two errors, where there is an O−B. */
function sigmaFor({ data }: Surveyed, rows: Int32Array): number | undefined {
  const sigma = norm(gather(data.numbers.omb, rows)) / Math.sqrt(2 * rows.length);
  return sigma > 0 ? sigma : undefined;
}

function draftFrom(file: DataFile, { section, comments, hints, surveyed }: Omit<DataDraft, 'whole'>): Draft {
  const [{ data }] = surveyed;
  // Types that measure one quantity are one network, and go into one analysis.
  const pooled = !data.typeIsQuantity && (data.labels.type?.names.length ?? 0) > 1;
  const chosen = chooseRows(surveyed, pooled ? ['variable', 'instrument', 'channel'] : undefined);
  const lengths = lengthsFor(file, surveyed[0], chosen.rows);
  // Departures that are divided or wrapped have another size than those that were read.
  const sigma =
    'relativeTo' in section || 'period' in section ? undefined : sigmaFor(surveyed[0], chosen.rows);
  const part = (share: number) => Number((share * (sigma ?? 1)).toPrecision(2));
  return {
    summary: 'What inflation, thinning, superobs or the full R would do to the analysis at these places.',
    experiment: {
      data: section,
      ...(Object.keys(chosen.filter).length > 0 && { filter: chosen.filter }),
      actual: {
        background: { sigma: part(1), correlation: { shape: 'soar', length: lengths.background } },
        observations: [
          { sigma: part(0.6) },
          { sigma: part(0.8), correlation: { shape: 'soar', length: lengths.observations } },
        ],
      },
      inflation: 1,
      thin: 0,
    },
    comments: {
      ...comments,
      ...chosen.comments,
      actual: `Placeholders, not estimates: put in your own. Neighbours lie about ${formatNumber(lengths.spacing, 2)} km apart.`,
      'actual.observations': 'A white term, and one that neighbours share.',
      thin: 'In km; or "superob".',
    },
    hints: [
      ...hints,
      ...(lengths.count > MOST_COMPARED
        ? [
            `A cycle has ${formatNumber(lengths.count)} places, and ${MOST_PLACES} take minutes. A smaller region in "filter" is far quicker.`,
          ]
        : []),
      ...(pooled
        ? ['All types are analysed together, with the same errors. To take one, add filter.type.']
        : []),
      ...(sigma === undefined
        ? []
        : [
            'For covariances that are fitted to these departures, run the kind "departures" with "spatial", and then Test This R (reperr export FILE network).',
          ]),
    ],
  };
}

/** Unasked, only for a file of places alone: where there are departures, the covariances should come from them. */
export async function draft(file: DataFile, access: FileAccess, wish: DraftWish): Promise<Draft | undefined> {
  const description = await unlessRefused(describeFile(file, { columns: wish.columns }));
  if (wish.kind === 'network') {
    const withDepartures = await unlessRefused(draftData(file, access, wish));
    return draftFrom(file, withDepartures ?? (await draftPlaces(file, access, wish, description)));
  }
  if (!description || !(await holdsOnlyPlaces(file, description))) return undefined;
  return draftFrom(file, await draftPlaces(file, access, wish, description));
}
