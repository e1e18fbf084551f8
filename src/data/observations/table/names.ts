/** The names under which a table's columns are known. */
import { ROLES, type Role } from '../observations';

/** Each role's aliases, the most telling first. */
const ALIASES: Record<Role, string> = {
  observation: 'obs observed observations obs_value observed_value ob yo y_obs',
  background: 'bg bkg bkgd first_guess fg guess ges prior hofx hxb',
  analysis: 'an ana anl posterior hxa',
  omb: 'o-b o-f omf omg fg_depar fg_dep innovation innov ombg obs_minus_background obs_minus_forecast departure',
  oma: 'o-a an_depar an_dep oman obs_minus_analysis',
  sigmaO: 'sigo obs_error obs_err observation_error obs_sd',
  sigmaB: 'sigb fg_error bg_error background_error',
  truth: 'true true_value',
  time: 'datetime timestamp valid_time time_utc date cycle',
  latitude: 'lat lats',
  longitude: 'lon long lng lons',
  x: 'x_km',
  y: 'y_km',
  level: 'lev pressure plev depth height',
  variable: 'var varname parameter variable_name parameter_name species pollutant',
  type: 'varno obs_type observation_type',
  instrument: 'sensor instrument_name sensor_name satellite sat_id satellite_id',
  channel: 'chan ch channel_number sensor_channel channel_id channel_no channel_num',
  profile: 'profile_id seqno',
  station: 'station_id statid stid stn site site_id station_name',
  qc: 'qc_flag quality_flag',
  fold: '',
};

/** East Asian keyboards give full-width brackets. */
const UNIT = /\s*[([（［]([^()[\]（）［］]*)[)\]）］]$/;

/** The K of "omb (K)". */
export const unitOf = (name: string): string | undefined => UNIT.exec(name)?.[1].trim() || undefined;

export const withoutUnit = (name: string) => name.replace(UNIT, '');

/** A name without its case, blanks, unit and ODB table. O-B stays apart from "ob". */
export function keyOf(name: string): string {
  return name
    .slice(0, 200)
    .toLowerCase()
    .replace(UNIT, '')
    .replace(/@\w+(:\w+)?$/, '')
    .replace(/^(?:o|obs)\s*[-−–_]\s*([abf])$/, 'om$1')
    .replace(/^obs\s*[-−–]\s*(bg|fg|background)$/, 'omb')
    .replace('σ', 'sigma')
    .replace(/[\s_.-]/g, '');
}

export const keysOf = (role: Role): string[] =>
  [role, ...ALIASES[role].split(' ')].filter(Boolean).map(keyOf);

export const ROLE_KEYS = ROLES.flatMap(keysOf);

/** Whether a header has a name, however it is spelled. */
export function nameTest(names: string[]): (name: string) => boolean {
  const keys = new Set(names.map(keyOf));
  return (name) => keys.has(keyOf(name));
}

/** Names whose values need converting, and so serve only a reader that asks `impliedUnitOf` and `isVarianceName`. */
const CONVERTED_ALIASES: Partial<Record<Role, string>> = {
  sigmaO: 'obs_err_var obs_error_var obs_error_variance observation_error_variance obs_variance',
  sigmaB: 'bg_err_var bg_error_variance background_error_variance background_variance',
  latitude: 'lat_rad latitude_rad',
  longitude: 'lon_rad longitude_rad',
  x: 'x_m',
  y: 'y_m',
};

export const tableKeysOf = (role: Role): string[] => [
  ...keysOf(role),
  ...(CONVERTED_ALIASES[role]?.split(' ').map(keyOf) ?? []),
];

/** The m of "x_m", and the rad of "lat_rad". */
export const impliedUnitOf = (name: string): string | undefined =>
  /[\s_.-](m|km|rad|radians)$/i.exec(name)?.[1].toLowerCase();

/** Those that can hardly be anything else. In "model_C" the letter counts the models. */
const UNIT_SUFFIX =
  /[\s_.](?:([hk]?pa|mbar|mb|deg_?[ckf]|kelvin|celsius|pp[mb]v?|knots|kts?|mps|ug_?m3)|(?<!(?:model|mod|exp|run|member).)([ckf]))$/i;
const SPELLED_OUT: Record<string, string> = { mps: 'm/s', ugm3: 'µg/m³', kpa: 'kPa' };

/** The hPa of "obs_hPa", and what is left of the name. A single letter must be a capital. */
export function splitUnitSuffix(name: string): { stem: string; unit: string } | undefined {
  const match = UNIT_SUFFIX.exec(name);
  if (!match || /[ckf]/.test(match[2] ?? '')) return undefined;
  const unit = (match[1] ?? match[2]).replace('_', '');
  return { stem: name.slice(0, match.index), unit: SPELLED_OUT[unit.toLowerCase()] ?? unit };
}

export const isVarianceName = (name: string) => /variance|(err|error|obs|bg)var$/.test(keyOf(name));
