/** Positions in degrees and kilometres, whatever the file has them in. */
import { changesValues, conversion } from '../../units';
import { caution, warningsAmong, type Warning } from '../../warning';
import type { Observations } from '../observations';
import { impliedUnitOf } from './names';
import { quoted } from './quoting';
import type { Measured } from './value-units';

export const POSITION_UNITS = { latitude: 'degrees', longitude: 'degrees', x: 'km', y: 'km' };
export type PositionRole = keyof typeof POSITION_UNITS;

const REVERSED: Partial<Record<PositionRole, { spelling: RegExp; usual: string }>> = {
  latitude: { spelling: /^(°|deg(rees?)?)?[\s_]*s(outh)?$/i, usual: 'degrees north' },
  longitude: { spelling: /^(°|deg(rees?)?)?[\s_]*w(est)?$/i, usual: 'degrees east' },
};

const DEGREES = 180 / Math.PI;
/** Rounding may put a pole slightly beyond π/2. */
const POLE = Math.PI / 2 + 1e-4;
const TURN = 2 * Math.PI + 1e-4;
/** Fewer places than this may well all lie in the Gulf of Guinea. */
const TELLING_PLACES = 10;
/** In km, the length of the equator. */
const WIDEST_PLANE = 40_075;

const withinPoles = (latitude: number) =>
  Math.abs(latitude) < 90.01 ? Math.max(-90, Math.min(90, latitude)) : latitude;

export function inUsualUnit(role: PositionRole, column: Measured): [Measured, Warning[]] {
  const [from, unit] = [column.unit ?? impliedUnitOf(column.name), POSITION_UNITS[role]];
  const change = from === undefined ? undefined : conversion(from, unit);
  const stated = `The column ${quoted(column.name)} is in ${quoted(from ?? '')}`;
  const reversed = REVERSED[role];
  if (reversed?.spelling.test(from ?? '')) {
    // A file may say so and write its values with a minus all the same.
    const signed = column.values.some((value) => value < 0);
    const outcome = signed
      ? `but has negative values, and is read as ${reversed.usual}`
      : `and was converted to ${reversed.usual}`;
    return [
      { ...column, unit, values: signed ? column.values : column.values.map((value) => -value) },
      [caution(signed ? 'unlike-units' : 'converted-columns', `${stated}, ${outcome}.`, column.name)],
    ];
  }
  if (!change || !changesValues(change)) {
    // Degrees have many spellings, such as °N and degrees_east.
    const doubt = !change && from !== undefined && unit === 'km';
    const warning = doubt && caution('unlike-units', `${stated}, but is read as km.`, column.name);
    return [{ ...column, unit }, warningsAmong(warning)];
  }
  const scaled = column.values.map((value) => value * change.factor);
  return [
    { ...column, unit, values: role === 'latitude' ? scaled.map(withinPoles) : scaled },
    [caution('converted-columns', `${stated}, and was converted to ${unit}.`, column.name)],
  ];
}

const couldBeRadians = (latitude: number, longitude: number) =>
  !(Math.abs(latitude) > POLE) && !(Math.abs(longitude) > TURN);

/** For rows that the file says are in radians. Exports often convert them and keep the flag, so the values decide. */
export function toDegrees({ numbers, origins }: Observations, flagged: (row: number) => boolean): void {
  const { latitude, longitude } = numbers;
  if (!latitude || !longitude) return;
  if (latitude.some((value, row) => flagged(row) && !couldBeRadians(value, longitude[row]))) return;
  numbers.latitude = latitude.map((value, row) => (flagged(row) ? withinPoles(value * DEGREES) : value));
  numbers.longitude = longitude.map((value, row) => (flagged(row) ? value * DEGREES : value));
  for (const origin of [origins?.latitude, origins?.longitude]) if (origin) origin.source += ', from radians';
}

function looksLikeRadians(latitude: Float64Array, longitude: Float64Array): boolean {
  const places = new Set<number>();
  for (let row = 0; row < latitude.length; row++) {
    if (!couldBeRadians(latitude[row], longitude[row])) return false;
    if (places.size < TELLING_PLACES) places.add(latitude[row]);
  }
  return places.size >= TELLING_PLACES;
}

/** @param unstated Whether the header leaves the role's unit open. */
export function doubtsOfPositions(
  { numbers }: Observations,
  unstated: (role: PositionRole) => boolean,
): Warning[] {
  const { latitude, longitude, x, y } = numbers;
  const beyond = (values?: Float64Array) => values?.some((value) => Math.abs(value) > WIDEST_PLANE);
  return warningsAmong(
    latitude &&
      longitude &&
      unstated('latitude') &&
      looksLikeRadians(latitude, longitude) &&
      caution(
        'maybe-radians',
        'The positions may be in radians. Every one is within 1.6° of the equator and 6.3° of Greenwich. If they are in radians, convert them, or end the names of their columns in "(rad)".',
      ),
    unstated('x') &&
      (beyond(x) || beyond(y)) &&
      caution(
        'maybe-metres',
        'x and y are read as km, but reach further than round the Earth. If they are in metres, end the names of their columns in "(m)".',
      ),
  );
}
