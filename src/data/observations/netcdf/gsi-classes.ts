/** What kind of observation a GSI diagnostic file holds. The facts are from GSI's src/gsi/setup*.f90. */
import { textAttribute } from '../../netcdf';
import { caution } from '../../warning';
import type { Label } from '../observations';
import type { ColumnReader } from './column-reader';

export interface Contents {
  /** Each family has its own variables and flags. */
  family: 'conventional' | 'occultation' | 'radiance' | 'aerosol' | 'ozone';
  count: number;
  /** One for each row, or one for all. */
  classes: ArrayLike<Label>;
  classSource: string;
  unit?: string;
}

const CLASSES_BY_UNIT = {
  K: 't sst rad td2m mxtm mitm',
  'm/s': 'uv u v spd gust wspd10m uwnd10m vwnd10m rw dw gnssrspd',
  'kg/kg': 'q',
  hPa: 'ps tcp',
  // setuppmsl.f90 leaves its values in centibars.
  kPa: 'pmsl',
  'kg/m²': 'pw lwcp swcp',
  dBZ: 'dbz',
  m: 'howv pblh lcbas',
  '%': 'tcamt',
  'µg/m³': 'pm2_5 pm10',
  DU: 'ozlay',
  ppmv: 'ozlev',
};
const UNITS = new Map<Label, string>(
  Object.entries(CLASSES_BY_UNIT).flatMap(([unit, names]) => names.split(' ').map((name) => [name, unit])),
);
/** By GPS_Type: refractivity and bending angle. */
const OCCULTATION_UNITS = ['N-units', 'rad'];

/** Ozone files have no Observation_Class; these are the names of GSI's two routines for it. */
function ozoneClass(reader: ColumnReader): string {
  const { dataset } = reader;
  const sensor =
    textAttribute(dataset, 'Observation_type') ?? textAttribute(dataset, 'Satellite_Sensor') ?? '';
  if (/^\s*(mls|o3lev|ompslp)/.test(sensor)) return 'ozlev';
  return /^\s*(sbuv|omi|omps|gome|toms)/.test(sensor) || reader.find('TopLevelPressure') ? 'ozlay' : 'oz';
}

function familyOf(reader: ColumnReader, firstClass: Label | undefined): Contents['family'] {
  if (reader.find('Channel_Index'))
    return firstClass === 'aod' ||
      (reader.find('Observation_Error') && !reader.find('Inverse_Observation_Error'))
      ? 'aerosol'
      : 'radiance';
  if (reader.find('Reference_Pressure')) return 'ozone';
  return firstClass === 'gps' || reader.find('GPS_Type') ? 'occultation' : 'conventional';
}

function distinct(values: ArrayLike<Label>): Label[] {
  const found = new Set<Label>();
  for (let i = 0; i < values.length; i++) if (values[i] !== values[i - 1]) found.add(values[i]);
  return [...found];
}

export function contentsOf(reader: ColumnReader, count: number): Contents {
  const stated = reader.labels(['Observation_Class'], count);
  const family = familyOf(reader, stated?.[0]);
  const implied = { conventional: '', occultation: 'gps', radiance: 'rad', aerosol: 'aod', ozone: '' };
  const classes = stated ?? [family === 'ozone' ? ozoneClass(reader) : implied[family]];
  const names = distinct(classes);
  const units =
    family === 'occultation'
      ? distinct(reader.optional(['GPS_Type'], count) ?? []).map((type) => OCCULTATION_UNITS[Number(type)])
      : names.map((name) => UNITS.get(name));
  if (names.includes('vis') || names.includes('cldch')) {
    const text =
      'GSI transforms visibility and ceiling, so these departures are not in metres. It also writes a fixed ' +
      'Errinv_Final that is not the error it assigned. Disregard the assigned σ_o and the factor.';
    reader.warnings.push(caution('transformed-values', text));
  }
  const classSource = stated ? 'Observation_Class' : 'the kind of file';
  return {
    family,
    count,
    classes: names.length === 1 ? names : classes,
    classSource,
    unit: new Set(units).size === 1 ? units[0] : undefined,
  };
}
