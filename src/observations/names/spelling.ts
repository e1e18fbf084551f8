/** Names that files spell for programs, respelt for people. No word changes its meaning. */
import { remember } from '../../numerics/remember';

const SENSORS = 'ABI AHI AIRS AMSR2 AMSU-A AMSU-B ATMS AVHRR CrIS GMI IASI MHS MODIS SEVIRI SSMIS VIIRS';
const SATELLITES = 'Aqua Terra NPP Metop-A Metop-B Metop-C';
const bare = (word: string) => word.toLowerCase().replaceAll('-', '');
const PROPER = new Map(`${SENSORS} ${SATELLITES}`.split(' ').map((name) => [bare(name), name]));

/** "AMSU-A Metop-B" for "amsua_metop-b". */
export const spellInstrument = (name: string): string =>
  name
    .split(/[_ ]/)
    .map((word) => PROPER.get(bare(word)) ?? word)
    .join(' ');

/** "air temperature at 2 m" for "airTemperatureAt2M", and likewise for snake case. */
export const spellIodaVariable = remember((name) =>
  name
    .replace(/^wind(Eastward|Northward)/, '$1Wind')
    .replace(/At(\d+)M$/, ' at $1 m')
    .replace(/(?<=[a-z\d])(?=[A-Z])|_/g, ' ')
    .replace(/\b[A-Z](?=[a-z])/g, (letter) => letter.toLowerCase()),
);

/** DART's other words are mostly acronyms, and keep their capitals. */
const PLAIN_WORDS = new Set(
  `radiosonde dropsonde aircraft pilot profiler marine land surface ship buoy float drifter mooring glider bottle
  satellite radar temperature potential dewpoint specific relative humidity pressure altimeter wind speed direction
  u v current salinity sea height anomaly geopotential refractivity reflectivity radial velocity precipitable water
  radiance retrieval soil moisture snow ice stream flow state variable raw`.split(/\s+/),
);

/** "radiosonde u wind" for "RADIOSONDE_U_WIND_COMPONENT". */
export function spellDartType(name: string): string {
  if (name === 'identity') return 'identity observations';
  const words = name
    .replace(/_COMPONENT$/, '')
    .replace(/_TB$/, '_brightness_temperature')
    .replace(/(?<=\d)_METER/, '_m')
    .replace(/^SAT_/, 'SATELLITE_')
    .replace('_SFC_', '_SURFACE_')
    .split('_');
  const spell = (word: string) => (PLAIN_WORDS.has(word.toLowerCase()) ? word.toLowerCase() : word);
  return words.map((word) => PROPER.get(bare(word)) ?? spell(word)).join(' ');
}
