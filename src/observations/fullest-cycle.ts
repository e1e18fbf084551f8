/** The places of the cycle that has most, for a kind that needs no departures. */
import { caution, warningsAmong, type Warning } from '../data/warning';
import { formatCount } from '../numerics/wording';
import { inventoryWarnings, longCycleWarnings, requireRoles } from './checks';
import { badLatitude, checkPlaces } from './collect';
import { cyclesOf, placeRoles, placesOf, type Cycle } from './cycles';
import type { RowContext } from './data-section';
import { filterNeeds } from './filter';
import { emptyInventory, mergeInventory, type Inventory } from './inventory';
import { mergeMixtures, requireAlike, unitIn, type Mixture } from './mixture';
import { detachRows, numbersOf, rowsWhere, type NumberName, type Rows } from './rows';
import { SelectionError } from './selection-error';
import { eachFile, startPass, type RowSource } from './source';

export interface FullestCycle {
  /** Its rows are in the files' order. They have a place, and any level and station. */
  cycle: Cycle;
  /** How many cycles have a row with a place. */
  cycles: number;
  inventory: Inventory;
  warnings: Warning[];
}

/** A few columns of each row are held until the fullest cycle is known. */
const MOST_ROWS = 20_000_000;

export const withoutNeedOfDepartures = <Source extends RowSource>(source: Source): Source => ({
  ...source,
  data: { ...source.data, placesOnly: true },
});

/** The one with most rows, and of equals the earliest. */
function fullestOf(blocks: Rows[]): { number: number; cycles: number } {
  const counts = new Map<number, number>();
  for (const rows of blocks)
    for (const number of numbersOf(rows, 'cycleNumber')) counts.set(number, (counts.get(number) ?? 0) + 1);
  const [number] = [...counts].reduce((a, b) => ((b[1] - a[1] || a[0] - b[0]) > 0 ? b : a));
  return { number, cycles: counts.size };
}

export async function fullestCycle(source: RowSource, context: RowContext): Promise<FullestCycle> {
  const { filter } = source;
  const inventory = emptyInventory();
  const blocks: Rows[] = [];
  let mixture: Mixture = {};
  let [held, incomplete] = [0, 0];
  for await (const file of eachFile(startPass(withoutNeedOfDepartures(source)), context)) {
    mergeInventory(inventory, file.inventory, filter);
    if (file.facts.count === 0) continue;
    const roles = placeRoles((role) => file.inventory.roles.includes(role));
    const lacking = roles.find((role) => !file.inventory.roles.includes(role));
    if (lacking)
      throw new SelectionError(
        `data.columns.${lacking}`,
        `${file.name} has no ${lacking}, and places need latitude and longitude, or x and y.`,
        `Name its column in data.columns.${lacking}.`,
      );
    requireRoles(inventory, filterNeeds(filter));
    if (file.facts.impossibleLatitude !== undefined)
      throw badLatitude(file.name, file.facts.impossibleLatitude);
    for (const group of file.groups) mixture = mergeMixtures(mixture, group.mixture);
    for (const block of file.groups.flatMap((group) => [...group.blocks()])) {
      const [{ x, y }, numbers] = [placesOf(block), numbersOf(block, 'cycleNumber')];
      const rows = rowsWhere(block, (row) => Number.isFinite(numbers[row] + x[row] + y[row]));
      incomplete += block.count - rows.count;
      if (rows.count === 0) continue;
      checkPlaces(rows, file.name, blocks.at(0));
      const columns: NumberName[] = ['cycleNumber', 'cycleTime', 'level', ...roles];
      blocks.push(detachRows(rows, columns, ['cycle', 'station']));
      if ((held += rows.count) <= MOST_ROWS) continue;
      const cause = `The files hold more than the limit of ${formatCount(MOST_ROWS, 'row')}.`;
      throw new SelectionError('data.files', cause, 'Give the files of one cycle: only its places are used.');
    }
  }
  const warnings = warningsAmong(
    ...inventoryWarnings(inventory, filter),
    ...requireAlike(mixture, filter),
    ...longCycleWarnings(inventory),
    incomplete > 0 &&
      caution(
        'incomplete-rows',
        `Left out for want of a place or a time: ${formatCount(incomplete, 'row')}.`,
      ),
  );
  if (blocks.length === 0) {
    const why = warnings.slice(0, 2).map(({ text }) => ` ${text}`);
    throw new SelectionError(
      filter ? 'filter' : 'data.files',
      `No used row with a place is left.${why.join('')}`,
      'Check the filter, the columns and the quality flags.',
    );
  }
  const { number, cycles } = fullestOf(blocks);
  const pieces = blocks.map((rows) => {
    const numbers = numbersOf(rows, 'cycleNumber');
    return rowsWhere(rows, (row) => numbers[row] === number);
  });
  return { cycle: cyclesOf(pieces, unitIn(mixture))[0], cycles, inventory, warnings };
}
