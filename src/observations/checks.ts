/** Whether an experiment's files agree with one another, and have what it asks for. */
import { DAY } from '../data/durations';
import { suggest } from '../data/suggest';
import { aboutFile, alarm, caution, note, warningsAmong, type FileList, type Warning } from '../data/warning';
import { formatList, formatNumber } from '../numerics/wording';
import { conventionsOf } from './conventions';
import { VALUE_ROLES, wantedLabels, type Filter, type Need } from './filter';
import type { Inventory } from './inventory';
import { looseLabel } from './labels';
import { SelectionError } from './selection-error';

/** A file that lies in one cycle and is longer than this is unlikely to be of one analysis. */
const LONGEST_CYCLE = 2 * DAY;

const LEVELS_FIX = 'Give files whose levels are of one kind, or leave level out.';

interface OtherLevels {
  cause: string;
  files: FileList;
}

/** Files may name their levels without giving a unit. */
function otherKinds({ traits }: Inventory): OtherLevels[] {
  const known = traits.filter(({ levelKind }) => levelKind);
  const others = known.filter(({ levelKind }) => levelKind !== known[0].levelKind);
  if (others.length === 0) return [];
  const [{ name, levelKind }] = others;
  const cause = `Its levels are ${levelKind}, but an earlier file's are ${known[0].levelKind}`;
  return [
    { cause, files: { names: [name], count: others.filter((each) => each.levelKind === levelKind).length } },
  ];
}

function otherLevels(inventory: Inventory): OtherLevels[] {
  const [first, ...others] = [...inventory.levelUnits].filter(([unit]) => unit !== undefined);
  if (others.length === 0) return otherKinds(inventory);
  return others.map(([unit, files]) => ({
    cause: `Its levels are in ${unit}, but an earlier file's are in ${first[0]}`,
    files,
  }));
}

/** Where some files state a unit and others do not, nothing can be converted. */
function unstatedUnits({ traits, levelUnits }: Inventory): Warning[] {
  const { units: stated } = conventionsOf(traits);
  const silent = traits.flatMap(({ name, units }) =>
    [...units].flatMap(([quantity, own]) => {
      const unit = stated.get(quantity)?.[0];
      if (own.length > 0 || unit === undefined) return [];
      const text = `A file's values${quantity && ` of ${quantity}`} have no unit, and are taken to be in ${unit}, as another file's are.`;
      return aboutFile(name, [caution('unstated-unit', text, quantity)]);
    }),
  );
  const levels = levelUnits.size > 1 ? levelUnits.get(undefined) : undefined;
  return warningsAmong(
    ...silent,
    levels && {
      ...caution(
        'unstated-unit',
        "A file's levels have no unit, and are taken to be in that of the other files.",
        'levels',
      ),
      files: levels,
    },
  );
}

/** For what relates the rows of one cycle. */
export function longCycleWarnings({ traits }: Inventory): Warning[] {
  return traits.flatMap(({ name, cycle: { time, period } = {} }) => {
    if (time !== undefined || !period || period[1] - period[0] <= LONGEST_CYCLE) return [];
    const days = formatNumber((period[1] - period[0]) / DAY, 2);
    const text = `A file's rows span ${days} days, and are taken as one cycle. If they are of several analyses, set "data.window" to the hours between them.`;
    return aboutFile(name, [caution('long-cycle', text)]);
  });
}

/** The readers' warnings, where the files disagree, and the filter's values that no file has. */
export function inventoryWarnings(inventory: Inventory, filter: Filter = {}): Warning[] {
  const { warnings, names, clocks } = inventory;
  const levels = otherLevels(inventory).map(({ cause, files }) => ({
    ...note('mixed-level-units', `Rows cannot be grouped or filtered by level. ${cause}.`, cause),
    files,
  }));
  const mixedClocks =
    clocks.size > 1 &&
    alarm(
      'mixed-times',
      'Some files have dates, and others count their times in plain numbers, so they share no cycle.',
    );
  const unmatched = VALUE_ROLES.flatMap((role) => {
    const known = [...(names.get(role) ?? [])];
    const loose = new Set(known.map(looseLabel));
    const absent = wantedLabels(filter, role).filter((label) => !loose.has(looseLabel(label)));
    if (absent.length === 0 || known.length === 0) return [];
    const listed = formatList(
      absent.slice(0, 10).map((label) => JSON.stringify(label)),
      'or',
    );
    return caution(
      'filter-unmatched',
      `No row has ${listed}, which "filter.${role}" names. ${suggest(String(absent[0]), known).fix}`,
    );
  });
  return warningsAmong(...warnings, ...levels, mixedClocks, ...unstatedUnits(inventory), ...unmatched);
}

/** Refuses a field that needs a role which no file has, or levels that cannot be compared. */
export function requireRoles(inventory: Inventory, needs: Need[]): void {
  const { roles } = inventory;
  const [levels, needsLevel] = [otherLevels(inventory).at(0), needs.find(([, role]) => role === 'level')];
  if (levels && needsLevel)
    throw new SelectionError(needsLevel[0], `${levels.files.names[0]}: ${levels.cause}.`, LEVELS_FIX);
  const unmet = roles.length > 0 && needs.find(([, role]) => !roles.includes(role));
  if (!unmet) return;
  const [path, role] = unmet;
  throw new SelectionError(
    path,
    `The data have no ${role}; they have ${formatList(roles)}.`,
    `Name its column in data.columns.${role}.`,
  );
}
