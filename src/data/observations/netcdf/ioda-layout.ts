/** Where an IODA file keeps things. Its first layout had no groups, and wrote "latitude@MetaData". */
import { sizeOf, textAttribute, type Dataset, type Variable } from '../../netcdf';
import { toDates } from '../../netcdf/time';
import { parseDate } from '../../text/dates';
import { caution } from '../../warning';
import type { Observations } from '../observations';
import type { ColumnReader } from './column-reader';
import type { VariableRows } from './variable-rows';

export const spellings = (group: string, name: string) => [`${group}/${name}`, `${name}@${group}`];
const metaData = (...names: string[]) => names.flatMap((name) => spellings('MetaData', name));

export function groupsOf(dataset: Dataset): string[] {
  const suffixes = dataset.variables().flatMap((name) => name.split('@').at(1) ?? []);
  return [...new Set([...dataset.groups(), ...suffixes])];
}

export function membersOf(dataset: Dataset, group: string): string[] {
  const flat = dataset.variables().filter((name) => name.endsWith(`@${group}`));
  return [...dataset.variables(group), ...flat.map((name) => name.split('@')[0])];
}

/** The first that a file has for each location is its level. */
const VERTICALS = [
  { names: ['pressure', 'air_pressure'], label: 'Pressure', unit: 'Pa', downward: true },
  { names: ['depth', 'depthBelowWaterSurface'], label: 'Depth', unit: 'm', downward: true },
  { names: ['height', 'altitude'], label: 'Height', unit: 'm', downward: false },
];

function readLevel(reader: ColumnReader, locations: number) {
  for (const { names, ...level } of VERTICALS) {
    const variable = reader.find(...metaData(...names));
    if (!variable || sizeOf(variable.shape) !== locations) continue;
    const values = reader.numbers(variable, locations);
    if (values.every(Number.isNaN)) continue;
    return { values, level: { ...level, unit: textAttribute(variable, 'units') || level.unit } };
  }
  return undefined;
}

function datesOf(reader: ColumnReader, variable: Variable, locations: number): Float64Array | undefined {
  if (variable.type === 'char' || variable.type === 'string') {
    const texts = reader.labels([variable.name], locations) ?? [];
    return Float64Array.from(texts, (text) => parseDate(String(text), 'day-month'));
  }
  const values = reader.raw(variable, locations);
  const dates = toDates(values, textAttribute(variable, 'units'));
  // The oldest files count hours from the analysis time.
  const cycle = parseDate(String(reader.dataset.attributes.date_time ?? ''), 'day-month');
  if (dates || Number.isNaN(cycle) || !/\btime\b/.test(variable.name)) return dates;
  return toDates(values, `hours since ${new Date(cycle).toISOString()}`);
}

function readTimes(reader: ColumnReader, locations: number): Float64Array | undefined {
  const variable = reader.find(...metaData('dateTime', 'datetime', 'time'));
  if (!variable) return undefined;
  // JEDI's own markers for a missing time lie far outside the dates that there are.
  const dates = datesOf(reader, variable, locations)?.map((date) => (Math.abs(date) < 1e14 ? date : NaN));
  if (!dates)
    reader.warnings.push(
      caution('no-times', `The times are left out, because the units of ${variable.name} name no date.`),
    );
  return dates;
}

type Locations = Omit<VariableRows, 'status'> & Pick<Observations, 'level'>;

export function readLocations(reader: ColumnReader, locations: number): Locations {
  const vertical = readLevel(reader, locations);
  return {
    numbers: {
      time: readTimes(reader, locations),
      latitude: reader.optional(metaData('latitude'), locations),
      longitude: reader.optional(metaData('longitude'), locations),
      level: vertical?.values,
    },
    labels: { station: reader.labels(metaData('stationIdentification', 'station_id'), locations) },
    level: vertical?.level,
  };
}

/** The first layout has a variable for each channel. */
const WITH_CHANNEL = /^(brightness_temperature|aerosol_optical_depth|\w*radiance|\w*reflectance)_(\d+)$/;

export function variableAndChannel(
  reader: ColumnReader,
  name: string,
  shape: readonly number[],
): VariableRows['labels'] {
  if (shape.length < 2) {
    const match = WITH_CHANNEL.exec(name);
    return match ? { variable: [match[1]], channel: [Number(match[2])] } : { variable: [name] };
  }
  const channels = sizeOf(shape.slice(1));
  const numbers = ['Channel', 'nchans', ...metaData('sensorChannelNumber'), 'VarMetaData/sensor_channel']
    .flatMap((each) => reader.find(each) ?? [])
    .filter((variable) => sizeOf(variable.shape) === channels)
    .map((variable) => variable.read())
    // A scale that nobody filled in holds zeros.
    .find(
      (values) => new Set(values).size === channels && values.every(Number.isFinite) && values.some(Boolean),
    );
  if (!numbers)
    reader.warnings.push(
      caution(
        'unnumbered-channels',
        `The file does not number the channels of ${name}, so they count from 1.`,
        name,
      ),
    );
  const channel = new Float64Array(sizeOf(shape)).map(
    (_, i) => numbers?.[i % channels] ?? (i % channels) + 1,
  );
  return { variable: [name], channel };
}
