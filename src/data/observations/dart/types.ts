/** What the name of a DART type says. The file itself holds no units, so only those that DART fixes are given. */
import type { Labels, Observations } from '../observations';

const AIR =
  'RADIOSONDE|DROPSONDE|AIRCRAFT|ACARS|AIREP|AMDAR|PILOT|SYNOP|METAR|SHIP|BUOY|MARINE_SFC|LAND_SFC|AIRS';

/** Humidity, pressure, radiance and the ocean's types are left out: their converters and models differ. */
const UNITS: [RegExp, string][] = [
  [/_TB$/, 'K'],
  [new RegExp(`^(${AIR})_(TEMPERATURE|DEWPOINT)(_2_METER)?$`), 'K'],
  [/_[UV]_(WIND_COMPONENT|10_METER_WIND)$|^DOPPLER_RADIAL_VELOCITY$/, 'm/s'],
  [/(SURFACE|SFC|METAR)_ALTIMETER$/, 'hPa'],
  [/^GPSRO_REFRACTIVITY$/, 'N-units'],
];

const unitOfType = (type: string) => UNITS.find(([pattern]) => pattern.test(type))?.[1];

export const isRetrieval = (type: string) => type.endsWith('_RETRIEVAL');

/** Its platform reports several levels at once. */
export const isSounding = (type: string) =>
  isRetrieval(type) ||
  (/^(RADIOSONDE|DROPSONDE|PILOT|PROFILER|VADWND|AIRS|GPSRO|ARGO|FLOAT|[TX]?CTD|[XMD]BT|STD|BOTTLE|APB|ADCP|MOORING)_/.test(
    type,
  ) &&
    !type.includes('SURFACE'));

export function unitsOf(types: Labels): Pick<Observations, 'unit' | 'rowUnits'> {
  const units = types.names.map((type) => unitOfType(String(type)));
  if (new Set(units).size <= 1) return units[0] ? { unit: units[0] } : {};
  const names = [...new Set(units)].filter((unit) => unit !== undefined);
  const places = units.map((unit) => (unit ? names.indexOf(unit) : -1));
  const codes = new Int32Array(types.codes.length);
  for (let row = 0; row < codes.length; row++) codes[row] = places[types.codes[row]] ?? -1;
  return { rowUnits: { codes, names } };
}
