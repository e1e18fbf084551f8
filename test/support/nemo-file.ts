/** Synthetic NEMO feedback files. */
import { classicFile } from './netcdf';

const FILL = 99999;
const DAY = 86_400_000;

/**
 * A profile has a `station`, a `type`, an ISO `time`, a place, its `depths`, and under each variable's name the
 * `observation`, the `background`, a `qc` and a `levelQc`. Short profiles are padded with the undeclared fill.
 * `units` names the variables. Without a `reference` day, times count from 1950 and the file does not say so.
 * `flags` are further ones, by report or by level, and `entries` further values by level, with a `longName`.
 */
export function nemoFile({ profiles, units, reference, flags = {}, entries = {} }) {
  const levels = Math.max(...profiles.map(({ depths }) => depths.length));
  const byProfile = (Type, pick) => ({ dimensions: ['N_OBS'], data: Type.from(profiles.map(pick)) });
  const padded = (values, fill) => Array.from({ length: levels }, (_, k) => values[k] ?? fill);
  const byLevel = (Type, pick, fill = FILL) => ({
    dimensions: ['N_OBS', 'N_LEVELS'],
    data: Type.from(profiles.flatMap((profile) => padded(pick(profile), fill))),
  });
  const texts = (dimension, pick) => ({
    dimensions: ['N_OBS', dimension],
    data: Buffer.from(profiles.map(pick).join('')),
  });
  const epoch = Date.parse(reference ?? '1950-01-01');
  const variables = {
    STATION_IDENTIFIER: texts('STRINGWMO', ({ station }) => station.padEnd(8)),
    STATION_TYPE: texts('STRINGTYP', ({ type }) => String(type).padStart(4)),
    LONGITUDE: byProfile(Float64Array, ({ longitude }) => longitude ?? FILL),
    LATITUDE: byProfile(Float64Array, ({ latitude }) => latitude ?? FILL),
    DEPTH: byLevel(Float64Array, ({ depths }) => depths),
    JULD: byProfile(Float64Array, ({ time }) => (time ? (Date.parse(time) - epoch) / DAY : FILL)),
  };
  if (reference) {
    const data = Buffer.from(`${reference.replaceAll('-', '')}000000`);
    variables.JULD_REFERENCE = { dimensions: ['STRINGJULD'], data };
  }
  for (const [name, unit] of Object.entries(units)) {
    const attributes = { units: Buffer.from(unit) };
    variables[`${name}_OBS`] = { ...byLevel(Float32Array, (each) => each[name].observation), attributes };
    variables[`${name}_Hx`] = { ...byLevel(Float32Array, (each) => each[name].background), attributes };
    variables[`${name}_QC`] = byProfile(Int32Array, (each) => each[name].qc);
    variables[`${name}_LEVEL_QC`] = byLevel(Int32Array, (each) => each[name].levelQc, 0);
  }
  for (const [name, values] of Object.entries(flags)) {
    const dimensions = Array.isArray(values[0]) ? ['N_OBS', 'N_LEVELS'] : ['N_OBS'];
    variables[name] = { dimensions, data: Int32Array.from(values.flat()) };
  }
  for (const [name, { values, longName = name }] of Object.entries(entries)) {
    const attributes = { long_name: Buffer.from(longName) };
    variables[name] = { dimensions: ['N_OBS', 'N_LEVELS'], data: Float32Array.from(values), attributes };
  }
  const dimensions = { N_OBS: profiles.length, N_LEVELS: levels, STRINGWMO: 8, STRINGTYP: 4, STRINGJULD: 14 };
  return classicFile({ dimensions, variables });
}
