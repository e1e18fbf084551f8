/** Values that stand for "missing" although the file does not say so. */
import { allBetween } from '../../numerics/long-columns';
import { alarm, type Warning } from '../warning';

/** GSI's two, and the fill of the climate archives. Single precision moves them slightly. */
const LARGE_MARKERS = [-9.99e9, 1e11, 1e20, -1e20];
const DART_MARKER = -888888;
const ODB_MARKER = 2147483647;
/** The fills of NetCDF (9.97e36) and of JEDI (3.4e38) lie beyond this, and no measurement does. */
const BEYOND_MEASUREMENT = 1e30;
const SINGLE_PRECISION = 2e-7;

/** These could be measurements, so only the user can call them missing. */
const SUSPECTS = new Set(
  [-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -32767, -32768]
    .concat([999.9, 9999, 9999.9, 99999, 999999])
    .map(Math.fround),
);

/** No marker lies strictly between these, nor anything like one. */
const ORDINARY = { low: -99, high: 999.5 };

/** Quick looks at a whole column. NaN passes, as it needs no more care. */
export const areOrdinary = (values: Float64Array) => allBetween(values, ORDINARY.low, ORDINARY.high, true);
export const lackMarkers = (values: Float64Array) => allBetween(values, DART_MARKER, -DART_MARKER, true);

/** An assigned error of this size or more means that the row was not assimilated. */
export const HUGE_ERROR = 1e6;

/** True for NaN and the infinities too. */
export function isUndeclaredMissing(x: number): boolean {
  const size = Math.abs(x);
  if (size < -DART_MARKER) return false;
  if (!(size < BEYOND_MEASUREMENT) || x === DART_MARKER || size === ODB_MARKER) return true;
  return LARGE_MARKERS.some((marker) => Math.abs(x / marker - 1) < SINGLE_PRECISION);
}

/** The numbers in `data.missing`, each also as single precision stores it. */
export function listedNumbers(listed: readonly (number | string)[] = []): number[] {
  return listed
    .map((marker) => (typeof marker === 'string' && marker.trim() === '' ? NaN : Number(marker)))
    .filter(Number.isFinite)
    .flatMap((marker) => [marker, Math.fround(marker)]);
}

/** Whether a value is missing: NaN, an undeclared marker, or one of `data.missing`. */
export function missingTest(listed?: readonly (number | string)[]): (x: number) => boolean {
  const markers = listedNumbers(listed);
  return markers.length === 0 ? isUndeclaredMissing : (x) => isUndeclaredMissing(x) || markers.includes(x);
}

/** A warning if a column, already cleared of its missing values, holds what looks like a marker. */
export function suspectWarning(label: string, column: ArrayLike<number>, noun = 'row'): Warning | undefined {
  const counts = new Map<number, number>();
  for (let i = 0; i < column.length; i++) {
    const x = column[i];
    if (!(x <= ORDINARY.low || x >= ORDINARY.high) || !SUSPECTS.has(Math.fround(x))) continue;
    const marker = Number(x.toPrecision(7));
    counts.set(marker, (counts.get(marker) ?? 0) + 1);
  }
  const markers = [...counts.keys()].filter((marker) => standsApart(marker, column));
  if (markers.length === 0) return undefined;
  const rows = markers.reduce((sum, marker) => sum + (counts.get(marker) ?? 0), 0);
  return alarm(
    'suspect-marker',
    `${label} is ${markers.join(' or ')} in ${rows} ${noun}${rows === 1 ? '' : 's'}, which was read as a value. ` +
      `If it means missing, add "missing": [${markers.join(', ')}] to "data".`,
    label,
  );
}

/** A pressure of 999.9 hPa has other values close by on both sides; a marker does not. */
function standsApart(marker: number, column: ArrayLike<number>): boolean {
  const reach = 0.02 * Math.abs(marker);
  let [below, above] = [false, false];
  for (let i = 0; i < column.length && !(below && above); i++) {
    const x = column[i];
    if (!(Math.abs(x - marker) < reach) || SUSPECTS.has(Math.fround(x))) continue;
    if (x < marker) below = true;
    else above = true;
  }
  return !(below && above);
}
