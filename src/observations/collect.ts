/** All the cycles of one quantity in memory, for the kinds that analyse them. */
import { DataError } from '../data/data-file';
import { LabelColumn } from '../data/observations/columns';
import type { Labels, Role } from '../data/observations/observations';
import { conversion } from '../data/units';
import { caution, note, type Warning } from '../data/warning';
import { formatCount, formatNumber } from '../numerics/wording';
import { inventoryWarnings, longCycleWarnings, requireRoles } from './checks';
import { cyclesOf, placeRoles, placesOf, type Cycle } from './cycles';
import type { RowContext } from './data-section';
import { filterNeeds, type Need } from './filter';
import { emptyInventory, mergeInventory, type Inventory } from './inventory';
import {
  addStations,
  FEWEST_STATION_ROWS,
  hasStationMean,
  isSparse,
  lessGroupMean,
  lessStationMeans,
  type MeanRemoval,
  type StationMeans,
} from './means';
import { mergeMixtures, requireAlike, unitIn, type Mixture } from './mixture';
import { detachRows, numbersOf, rowsWhere, withColumns, type NumberName, type Rows } from './rows';
import { SelectionError } from './selection-error';
import { eachFile, startPass, type FileRows, type RowSource } from './source';

const MOST_ROWS = 10_000_000;

export interface CycleRequest extends RowSource {
  removeMean: MeanRemoval;
  /** The role that names a station. A row without that name goes by its place. */
  identity: 'station' | 'channel';
  /** If given, each row must have a fold; this is the field that asks for it. */
  foldsAt?: string;
  /** What the caller does with several channels. Without it, they are refused. */
  channels?: 'apart' | 'pooled';
  /** The unit that the values must have, since they will be set against others. */
  unit?: string;
}

export interface CollectedCycles {
  /** In order. Their rows have a place, O−B with any anomaly, a station, and a fold if one was asked for. */
  cycles: Cycle[];
  unit?: string;
  inventory: Inventory;
  warnings: Warning[];
}

function needsOf({ filter, foldsAt, identity }: CycleRequest, { facts, inventory }: FileRows): Need[] {
  const [x, y] = placeRoles((role) => inventory.roles.includes(role));
  const roles: Role[] = x === 'x' ? [x, y] : [y, x];
  if (facts.cycle === 'time' && facts.analysisTime === undefined) roles.unshift('time');
  if (identity === 'channel') roles.push(identity);
  const needs = [...filterNeeds(filter), ...roles.map((role): Need => [`data.columns.${role}`, role])];
  return foldsAt ? [...needs, [foldsAt, 'fold']] : needs;
}

export function badLatitude(file: string, latitude: number): DataError {
  const fix = 'Check that latitude and longitude are not swapped; or correct it, or list it in data.missing.';
  return new DataError(file, `A latitude of ${formatNumber(latitude, 6)} is outside ±90°.`, fix);
}

function completeRows(block: Rows, { foldsAt }: CycleRequest): Rows {
  const { x, y } = placesOf(block);
  const [cycles, folds] = [numbersOf(block, 'cycleNumber'), block.labels('fold')?.codes];
  const hasFold = (row: number) => !foldsAt || (folds?.[row] ?? -1) >= 0;
  return rowsWhere(block, (row) => Number.isFinite(cycles[row] + x[row] + y[row]) && hasFold(row));
}

function stationsOf(rows: Rows, { identity }: CycleRequest): Labels {
  const { x, y } = placesOf(rows);
  const named = rows.labels(identity);
  const stations = new LabelColumn();
  for (let row = 0; row < rows.count; row++)
    stations.push(String(named?.names[named.codes[row]] ?? `(${x[row]}, ${y[row]})`));
  return stations.finish();
}

export function checkPlaces(rows: Rows, file: string, earlier?: Rows): void {
  const { geographic, y } = placesOf(rows);
  if (earlier && placesOf(earlier).geographic !== geographic) {
    throw new DataError(
      file,
      'Some files give latitude and longitude, and others x and y.',
      'Use one or the other.',
    );
  }
  const impossible = geographic ? y.find((latitude) => Math.abs(latitude) > 90) : undefined;
  if (impossible !== undefined) throw badLatitude(file, impossible);
}

function inUnit(
  blocks: Rows[],
  from: string | undefined,
  to: string | undefined,
  warnings: Warning[],
): Rows[] {
  if (from === undefined || to === undefined) return blocks;
  const { factor } = conversion(from, to) ?? {};
  if (factor === undefined) {
    const cause = `These values are in ${from}, which cannot be converted to ${to}, the unit of those that they are set against.`;
    throw new SelectionError('data.files', cause, 'Give files of the same quantity.');
  }
  if (factor === 1) return blocks;
  warnings.push(caution('converted-units', `The values are in ${from}, and were converted to ${to}.`));
  return blocks.map((rows) =>
    withColumns(rows, { omb: () => numbersOf(rows, 'omb').map((value) => value * factor) }),
  );
}

function removeMeans(blocks: Rows[], removal: MeanRemoval, warnings: Warning[]): Rows[] {
  if (removal === 'none' || blocks.length === 0) return blocks;
  if (removal === 'group') return lessGroupMean(blocks);
  const means: StationMeans = new Map();
  for (const rows of blocks) addStations(means, rows);
  const sparse = [...means.values()].filter(isSparse).length;
  const few = `fewer than ${FEWEST_STATION_ROWS} rows`;
  if (sparse === means.size)
    throw new SelectionError(
      'removeMean',
      `Every station has ${few}, too few for its own mean.`,
      'Set it to "group".',
    );
  if (sparse > 0)
    warnings.push(note('sparse-stations', `Left out for having ${few}: ${formatCount(sparse, 'station')}.`));
  return blocks.map((rows) => lessStationMeans(means, rowsWhere(rows, hasStationMean(means, rows))));
}

export async function collectCycles(request: CycleRequest, context: RowContext): Promise<CollectedCycles> {
  const inventory = emptyInventory();
  const blocks: Rows[] = [];
  let mixture: Mixture = {};
  let [kept, incomplete] = [0, 0];
  for await (const file of eachFile(startPass(request), context)) {
    const { name, facts } = file;
    mergeInventory(inventory, file.inventory, request.filter);
    if (facts.count === 0) continue;
    requireRoles(inventory, needsOf(request, file));
    if (facts.impossibleLatitude !== undefined) throw badLatitude(name, facts.impossibleLatitude);
    for (const group of file.groups) mixture = mergeMixtures(mixture, group.mixture);
    for (const block of file.groups.flatMap((group) => [...group.blocks()])) {
      const rows = completeRows(block, request);
      incomplete += block.count - rows.count;
      checkPlaces(rows, name, blocks.at(0));
      if (rows.count === 0) continue;
      const named = withColumns(rows, {}, { station: () => stationsOf(rows, request) });
      const numbers: NumberName[] = ['omb', 'time', 'cycleNumber', 'cycleTime', ...placeRoles(rows.numbers)];
      blocks.push(detachRows(named, numbers, ['cycle', 'station', 'fold']));
      if ((kept += rows.count) <= MOST_ROWS) continue;
      const cause = `The files hold more than the limit of ${formatNumber(MOST_ROWS)} rows.`;
      throw new SelectionError('data.files', cause, 'Take a shorter period.');
    }
  }
  const pooled = requireAlike(mixture, request.filter, request.channels);
  const warnings = [
    ...inventoryWarnings(inventory, request.filter),
    ...pooled,
    ...longCycleWarnings(inventory),
  ];
  if (incomplete > 0)
    warnings.push(
      caution(
        'incomplete-rows',
        `Left out for want of a time, a place or a fold: ${formatCount(incomplete, 'row')}.`,
      ),
    );
  const unit = request.unit ?? unitIn(mixture);
  const converted = inUnit(blocks, unitIn(mixture), unit, warnings);
  const cycles = cyclesOf(removeMeans(converted, request.removeMean, warnings), unit);
  return { cycles: cycles.sort((a, b) => a.number - b.number), unit, inventory, warnings };
}
