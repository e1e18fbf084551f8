/** The MOD file of ROMS 4D-Var: a table along `datum`, whose names mean more than they say. */
import type { Dataset } from '../../netcdf';
import { Status, type Role } from '../observations';
import type { OpenRows } from './choices';
import type { ColumnReader } from './column-reader';

export const ROMS = 'ROMS 4D-Var';

export const isRoms = (dataset: Dataset) =>
  ['obs_value', 'obs_scale'].every((name) => dataset.variable(name)) &&
  dataset.variables().some((name) => name.startsWith('NLmodel_'));

export const ROMS_NAMES: Partial<Record<Role, string>> = {
  observation: 'obs_value',
  background: 'NLmodel_initial',
  analysis: 'NLmodel_final',
  omb: 'innovation',
  oma: 'residual',
  sigmaO: 'obs_error',
  time: 'obs_time',
  latitude: 'obs_lat',
  longitude: 'obs_lon',
  type: 'obs_type',
  instrument: 'obs_provenance',
};

/** ROMS screens an observation out by scaling it with 0, and its errors are variances, as in its obs_read.F. */
export function romsRules(
  reader: ColumnReader,
  count: number,
): Pick<OpenRows, 'verdicts' | 'usedRule' | 'variances'> {
  const scales = reader.numbers(reader.require('obs_scale'), count);
  return {
    verdicts: Uint8Array.from(scales, (scale) => (scale ? Status.used : Status.rejected)),
    usedRule: 'obs_scale is not 0.',
    variances: ['obs_error'],
  };
}
