/** Directions, whose departures are wrong by a whole turn where they pass north, unless they are wrapped. */
import { Status, type Observations } from '../data/observations/observations';
import { conversion } from '../data/units';
import { alarm, type Warning } from '../data/warning';
import { formatCount } from '../numerics/wording';
import type { DataSection } from './data-section';
import { quantitiesOf } from './traits';

export const MAYBE_DIRECTION = /direction|wind[\s_-]*(from|to)?[\s_-]*dir|(^|[^a-z])(dd|wd|w?dir)($|[^a-z])/i;

const VARNOS = new Map([
  ['111', 'wind direction'],
  ['162', 'bending angle'],
]);

/** ODB numbers its quantities, so the angles get their names here. */
export function quantityNames(data: Observations): string[] {
  const { variable, type } = data.origins ?? {};
  const numbered = /^varno/i.test((variable ?? type)?.source ?? '');
  const names = quantitiesOf(data)?.names.map(String) ?? [];
  return names.map((name) => (numbered && VARNOS.has(name) ? `varno ${name}, ${VARNOS.get(name)}` : name));
}

/** A file that does not name its quantity may still have it in a column's name. */
export const departureSources = ({ origins = {} }: Observations): string[] =>
  ['observation', 'omb'].flatMap((role) => (role in origins ? origins[role].source : []));

/** @param rows Those that pass the filter. */
export function unwrappedWarning(
  data: Observations,
  rows: Int32Array,
  section: DataSection,
): Warning | false {
  if (section.period !== undefined || section.relativeTo !== undefined) return false;
  const { unit, status, numbers } = data;
  const all =
    (unit !== undefined && conversion(unit, 'deg')?.factor === 1) ||
    departureSources(data).some((source) => MAYBE_DIRECTION.test(source));
  const named = quantityNames(data).map((name) => MAYBE_DIRECTION.test(name));
  if (!all && !named.includes(true)) return false;
  const codes = quantitiesOf(data)?.codes;
  const turned = rows.filter((row) => {
    const size = Math.abs(numbers.omb[row]);
    return size > 180 && size <= 360 && status[row] === Status.used && (all || (codes && named[codes[row]]));
  }).length;
  const alone = !all && named.includes(false) ? 'filter to it, and ' : '';
  const text = `O−B of what seems a direction is over 180 in ${formatCount(turned, 'row')}, as where 1° meets 359°. If it is in degrees, ${alone}add "period": 360 to "data".`;
  return turned > 0 && alarm('unwrapped-angle', text);
}
