/** The names under which a table's columns are known. */
import { ROLES, type Role } from '../observations';

/** Each role's aliases, the most telling first. */
const ALIASES: Record<Role, string> = {
  observation: 'obs observed observations obs_value observed_value ob yo y_obs',
  background: 'bg bkg bkgd first_guess fg guess ges prior hofx hxb',
  analysis: 'an ana anl posterior hxa',
  omb: 'o-b o-f omf omg fg_depar innovation innov ombg obs_minus_background obs_minus_forecast departure',
  oma: 'o-a an_depar oman obs_minus_analysis',
  sigmaO: 'sigo obs_error obs_err observation_error obs_sd',
  sigmaB: 'sigb fg_error bg_error background_error',
  truth: 'true true_value',
  time: 'datetime timestamp valid_time time_utc date cycle',
  latitude: 'lat lats',
  longitude: 'lon long lng lons',
  x: 'x_km',
  y: 'y_km',
  level: 'lev pressure plev depth height',
  variable: 'var varname parameter',
  type: 'varno obs_type observation_type',
  instrument: '',
  channel: 'chan ch channel_number sensor_channel',
  profile: 'profile_id seqno',
  station: 'station_id statid stid stn site site_id station_name',
  qc: 'qc_flag quality_flag',
  fold: '',
};

const UNIT = /\s*[([]([^()[\]]*)[)\]]$/;

/** The K of "omb (K)". */
export const unitOf = (name: string): string | undefined => UNIT.exec(name)?.[1].trim() || undefined;

/** A name without its case, blanks, unit and ODB table. O-B stays apart from "ob". */
export function keyOf(name: string): string {
  return name
    .slice(0, 200)
    .toLowerCase()
    .replace(UNIT, '')
    .replace(/@\w+$/, '')
    .replace(/^(?:o|obs)\s*[-−–_]\s*([abf])$/, 'om$1')
    .replace(/^obs\s*[-−–]\s*(bg|fg|background)$/, 'omb')
    .replace('σ', 'sigma')
    .replace(/[\s_.-]/g, '');
}

export const keysOf = (role: Role): string[] =>
  [role, ...ALIASES[role].split(' ')].filter(Boolean).map(keyOf);

export const ROLE_KEYS = ROLES.flatMap(keysOf);
