/** Columns that give the unit of other columns, row by row: "units", or "background_units". */
import { DataError } from '../../data-file';
import { ABSOLUTE_ROLES, changesValues, conversion, type Conversion } from '../../units';
import { caution, type Warning } from '../../warning';
import type { Labels, NumberRole } from '../observations';
import { isVarianceName, keyOf, keysOf } from './names';
import { quoted } from './quoting';
import type { Mapping } from './roles';
import { commonUnit, isFamiliarUnit, VALUE_ROLES, type MeasuredRoles } from './value-units';

export type ByRole<T> = Partial<Record<NumberRole, T>>;

/** Each is named after its column, or after the role. */
export function findUnitColumns(names: string[], mapping: Mapping): ByRole<number> {
  const stems = names.map((name) => /^(.+?)units?$/.exec(keyOf(name))?.[1] ?? '');
  const found: ByRole<number> = {};
  for (const role of VALUE_ROLES) {
    const place = mapping[role];
    if (place === undefined) continue;
    const key = [keyOf(names[place]), ...keysOf(role)].find((each) => each && stems.includes(each));
    if (key) found[role] = stems.indexOf(key);
  }
  return found;
}

/**
 * Converts, in place, the columns whose header has no unit: to the unit that the header gives the others, or else
 * to the row's.
 * @param ofRows The unit of each row, for the columns that have no column of units of their own.
 * @param place The header's, for a refusal.
 */
export function applyUnitColumns(
  columns: MeasuredRoles,
  own: ByRole<Labels>,
  ofRows: Labels | undefined,
  place: string,
): Warning[] {
  const stated = commonUnit(columns);
  const fixed = stated !== undefined && isFamiliarUnit(stated);
  const targets = fixed ? [stated] : ofRows?.names.map(String);
  const codes = fixed ? undefined : ofRows?.codes;
  const warnings: Warning[] = [];
  for (const role of VALUE_ROLES) {
    const [column, units] = [columns[role], own[role] ?? ofRows];
    if (!targets || !column || column.unit || !units || units.codes === codes) continue;
    // A variance is in the square of the others' unit.
    if (isVarianceName(column.name)) continue;
    const absolute = ABSOLUTE_ROLES.some((each) => each === role);
    const changeOf = (from: string, to: string): Conversion | undefined => {
      const found = conversion(from, to);
      const opening = `The column ${quoted(column.name)} has values in ${quoted(from)}`;
      if (!found && isFamiliarUnit(from) && isFamiliarUnit(to)) {
        const cause = `${opening}, which cannot be converted to ${quoted(to)}, the unit of the departures.`;
        throw new DataError(place, cause, 'Convert it, or name another column in "columns".', {
          field: 'files',
        });
      }
      const change = found && { factor: found.factor, offset: absolute ? found.offset : 0 };
      if (!change || !changesValues(change)) return undefined;
      const text = `${opening}, which were converted to ${quoted(to)}.`;
      warnings.push(caution('converted-columns', text, `${column.name} ${from}`));
      return change;
    };
    const changes = new Map<number, Conversion | undefined>();
    const values = column.values.map((value, row) => {
      const [from, to] = [units.codes[row], codes?.[row] ?? 0];
      if (from < 0 || to < 0 || Number.isNaN(value)) return value;
      const pair = from * targets.length + to;
      if (!changes.has(pair)) changes.set(pair, changeOf(String(units.names[from]), targets[to]));
      const change = changes.get(pair);
      return change ? value * change.factor + change.offset : value;
    });
    columns[role] = { ...column, values };
  }
  return warnings;
}
