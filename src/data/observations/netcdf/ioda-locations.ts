/** What an IODA file says of each location: its time, place and instrument. */
import { DAY } from '../../durations';
import { textAttribute, type Dataset, type Variable } from '../../netcdf';
import { toDates } from '../../netcdf/time';
import { parseDate } from '../../text/dates';
import { caution } from '../../warning';
import type { Label } from '../observations';
import { isText, type ColumnReader } from './column-reader';
import { metaData } from './ioda-layout';
import type { Part } from './ioda-vertical';
import { lengthOf } from './named-values';

const statedCycle = ({ attributes }: Dataset) => parseDate(String(attributes.date_time ?? ''), 'day-month');

/** Converters write the cycle into date_time. Far from the rows' own times it is left over from another file. */
export function analysisTimeOf(dataset: Dataset, times?: Float64Array): number | undefined {
  const cycle = statedCycle(dataset);
  return Number.isNaN(cycle) || times?.some((time) => Math.abs(time - cycle) > DAY) ? undefined : cycle;
}

function datesOf(reader: ColumnReader, variable: Variable, locations: number): Float64Array | undefined {
  if (isText(variable)) {
    const texts = reader.labels([variable.name], locations) ?? [];
    return Float64Array.from(texts, (text) => parseDate(String(text), 'day-month'));
  }
  const values = reader.raw(variable, locations);
  const dates = toDates(values, textAttribute(variable, 'units'));
  // The oldest files count hours from the analysis time.
  const cycle = statedCycle(reader.dataset);
  if (dates || Number.isNaN(cycle) || !/\btime\b/.test(variable.name)) return dates;
  return toDates(values, `hours since ${new Date(cycle).toISOString()}`);
}

function readTimes(reader: ColumnReader, variable: Variable, locations: number): Float64Array | undefined {
  // JEDI's own markers for a missing time lie far outside the dates that there are.
  const dates = datesOf(reader, variable, locations)?.map((date) => (Math.abs(date) < 1e14 ? date : NaN));
  if (!dates && !reader.options.columns?.time) {
    const text = `The times are left out, because the units of ${variable.name} name no date.`;
    reader.warnings.push(caution('no-times', text));
  }
  return dates;
}

export function byLocation(reader: ColumnReader, locations: number, names: string[]) {
  const variable = reader.find(...metaData(...names));
  const values = variable && lengthOf(variable) === locations && reader.labels([variable.name], locations);
  return variable && values ? { source: variable.name, values } : undefined;
}

export const isKnown = (label: Label) => label !== '' && !Number.isNaN(label);

/** The sensor and its platform, each from MetaData or else from the file's attributes. */
const INSTRUMENT = [
  { variables: ['instrumentIdentifier', 'sensorIdentifier'], attributes: ['sensor', 'instrument'] },
  {
    variables: ['satelliteIdentifier', 'satellite_identifier', 'satellite_id', 'occulting_sat_id'],
    attributes: ['platform', 'satellite', 'platformCommonName'],
  },
];

function readInstruments(reader: ColumnReader, locations: number) {
  const stated = reader.dataset.attributes;
  const parts = INSTRUMENT.flatMap(({ variables, attributes }) => {
    const own = byLocation(reader, locations, variables);
    if (own && Array.prototype.some.call(own.values, isKnown)) return own;
    const name = attributes.find((each) => String(stated[each] ?? '').trim());
    return name ? { source: `the attribute ${name}`, values: [String(stated[name]).trim()] } : [];
  });
  if (parts.length < 2) return parts.at(0);
  const length = Math.max(...parts.map(({ values }) => values.length));
  const labelAt = (i: number) =>
    parts
      .map(({ values }) => values[i % values.length])
      .filter(isKnown)
      .join(' ');
  return {
    source: parts.map(({ source }) => source).join(' and '),
    values: Array.from({ length }, (_, i) => labelAt(i)),
  };
}

export function readLocations(reader: ColumnReader, locations: number): Part {
  const [time, latitude, longitude, station] = [
    ['dateTime', 'datetime', 'time'],
    ['latitude'],
    ['longitude'],
    ['stationIdentification', 'station_id'],
  ].map((names) => reader.find(...metaData(...names)));
  const instrument = readInstruments(reader, locations);
  return {
    numbers: {
      time: time && readTimes(reader, time, locations),
      latitude: latitude && reader.numbers(latitude, locations),
      longitude: longitude && reader.numbers(longitude, locations),
    },
    labels: { station: station && reader.labels([station.name], locations), instrument: instrument?.values },
    origins: {
      time: time && { source: time.name },
      latitude: latitude && { source: latitude.name, unit: 'degrees' },
      longitude: longitude && { source: longitude.name, unit: 'degrees' },
      station: station && { source: station.name },
      instrument: instrument && { source: instrument.source },
    },
  };
}
