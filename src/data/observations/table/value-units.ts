/** Brings the columns of one table to one unit. */
import { DataError } from '../../data-file';
import { ABSOLUTE_ROLES, changesValues, conversion, DIFFERENCE_ROLES } from '../../units';
import { caution, type Warning } from '../../warning';
import type { Labels, NumberRole, Observations } from '../observations';
import { isVarianceName } from './names';
import { quoted } from './quoting';

/** A column of numbers, with what its header says. NaN is missing. */
export interface Measured {
  name: string;
  unit?: string;
  values: Float64Array;
}

export type MeasuredRoles = Partial<Record<NumberRole, Measured>>;

export const VALUE_ROLES = [...ABSOLUTE_ROLES, ...DIFFERENCE_ROLES];
const FAMILIAR = 'K Pa m s m/s rad % kg/kg mol/mol kg/m3 kg/m2 mol/m2 W/m2 m2/s2 K2 DU psu dBZ'.split(' ');

/** Brackets hold other things too, as in "background (GFS)". */
export const isFamiliarUnit = (text: string) => FAMILIAR.some((unit) => conversion(text, unit));

/** The unit whose square this is, as far as its spelling shows: K from K², and m/s from m2 s-2. */
function rootOf(unit: string): string | undefined {
  const text = unit
    .normalize('NFKC')
    .replaceAll('−', '-')
    .replace(/\^|\*\*/g, '');
  const whole = /^\((.+)\)2$/.exec(text)?.[1];
  const terms = text.split(/([\s/*·]+)/);
  const halved = terms.map((term, i) => {
    const [, name, power] = /^([\p{L}°%]+)(-?\d+)$/u.exec(term) ?? [];
    if (i % 2 === 1) return term;
    return name && Number(power) % 2 === 0 ? `${name}${power === '2' ? '' : Number(power) / 2}` : undefined;
  });
  return whole ?? (halved.includes(undefined) ? undefined : halved.join(''));
}

/** The observation's own scale is kept where the departures fit it, as K does °C. */
export function commonUnit({
  omb,
  observation,
  background,
  oma,
  analysis,
}: MeasuredRoles): string | undefined {
  const units = [omb, observation, background, oma, analysis].flatMap((column) => column?.unit ?? []);
  const first = units.find(isFamiliarUnit) ?? units.at(0);
  const own = observation?.unit;
  return own && first && conversion(own, first)?.factor === 1 ? own : first;
}

function asDeviation(column: Measured, common: string | undefined): Measured {
  const { name, unit, values } = column;
  const root = unit && rootOf(unit);
  if (unit && common && conversion(unit, common)) return column;
  const squared = root && (common ? conversion(root, common) : isFamiliarUnit(root) && !/^m.*s/.test(root));
  if (!squared && !isVarianceName(name)) return column;
  return { name: `√${name}`, unit: root || unit, values: values.map(Math.sqrt) };
}

/** Converts `columns` in place, and turns variances into standard deviations. */
export function toCommonUnit(columns: MeasuredRoles, place: string): { unit?: string; warnings: Warning[] } {
  const unit = commonUnit(columns);
  const warnings: Warning[] = [];
  for (const role of VALUE_ROLES) {
    const given = columns[role];
    if (!given) continue;
    const column = (columns[role] = role.startsWith('sigma') ? asDeviation(given, unit) : given);
    if (!unit || !column.unit) continue;
    const change = conversion(column.unit, unit);
    const stated = `The column ${quoted(given.name)} is in ${quoted(column.unit)}`;
    if (!change) {
      const cause = `${stated}, which cannot be converted to ${quoted(unit)}, the unit of the departures.`;
      if (isFamiliarUnit(column.unit) && isFamiliarUnit(unit))
        throw new DataError(place, cause, 'Convert it, or name another column in "columns".', {
          field: 'files',
        });
      warnings.push(caution('unlike-units', `${cause} It is read as it stands.`, given.name));
      continue;
    }
    const { factor } = change;
    const offset = ABSOLUTE_ROLES.some((each) => each === role) ? change.offset : 0;
    if (!changesValues({ factor, offset })) continue;
    columns[role] = { ...column, unit, values: column.values.map((value) => value * factor + offset) };
    warnings.push(
      caution('converted-columns', `${stated}, and was converted to ${quoted(unit)}.`, given.name),
    );
  }
  return { unit, warnings };
}

/**
 * Gives each row its unit, unless the header has given one to all.
 * @param rule What "What was read" shows as the unit, the same for every file.
 */
export function setRowUnits(data: Observations, units: Labels, rule: string): void {
  if (data.unit !== undefined || data.rowUnits || units.names.length === 0) return;
  if (units.names.length === 1 && !units.codes.includes(-1)) data.unit = String(units.names[0]);
  else data.rowUnits = units;
  for (const role of VALUE_ROLES) if (data.origins?.[role]) data.origins[role].unit = rule;
}
