/** When and where each row of a GSI diagnostic file was observed, and by what. */
import { HOUR } from '../../durations';
import { textAttribute, type Dataset } from '../../netcdf';
import { parseDate } from '../../text/dates';
import { caution } from '../../warning';
import type { Observations } from '../observations';
import { HEIGHT, PRESSURE, PRESSURE_IN_HPA } from '../vertical';
import type { ColumnReader } from './column-reader';
import type { Contents } from './gsi-classes';
import { byChannel } from './gsi-flags';
import { alikeIn, soundings, spots } from './gsi-profiles';
import type { VariableRows } from './variable-rows';

export type Places = Pick<VariableRows, 'numbers' | 'labels' | 'level' | 'origins'>;

/** In these classes `Time` does not count hours from the analysis, and the file does not say from when. */
const UNTIMED_CLASSES = ['aod', 'fed'];

export function analysisTimeOf({ attributes }: Dataset): number | undefined {
  const time = parseDate(String(attributes.date_time ?? ''), 'day-month');
  return Number.isNaN(time) ? undefined : time;
}

function readTimes(reader: ColumnReader, { count, classes }: Contents) {
  const variable = reader.find('Obs_Time', 'Time');
  const cycle = analysisTimeOf(reader.dataset);
  if (!variable) return undefined;
  if (cycle === undefined) {
    const text = 'The times are left out, because the attribute date_time is not a date.';
    reader.warnings.push(caution('no-times', text));
    return undefined;
  }
  if (
    variable.name === 'Time' &&
    (UNTIMED_CLASSES.includes(String(classes[0])) || reader.find('GLM_Use_Flag'))
  )
    return { values: new Float64Array(count).fill(cycle), source: "date_time, as Time's zero is not stated" };
  const values = reader
    .numbers(variable, count)
    .map((hours) => cycle + 1000 * Math.round((HOUR * hours) / 1000));
  return { values, source: `date_time + ${variable.name}` };
}

const sources = (byRole: Record<string, string>) =>
  Object.fromEntries(Object.entries(byRole).map(([role, source]) => [role, { source }]));

function withLevel(reader: ColumnReader, count: number, name: string, level: Places['level']) {
  const values = reader.optional([name], count);
  return { numbers: { level: values }, level: values && level };
}

function ofChannels(reader: ColumnReader, contents: Contents, numbers: Places['numbers']): Places {
  const index = reader.raw(reader.require('Channel_Index'), contents.count);
  const type = reader.labels(['Observation_Type'], contents.count);
  const channel = byChannel(reader, 'sensor_chan', contents);
  return {
    numbers: {},
    labels: {
      type: type ?? [textAttribute(reader.dataset, 'Satellite_Sensor') ?? ''],
      channel: channel ?? index,
      profile: spots(index, numbers),
    },
    origins: sources({
      type: type ? 'Observation_Type' : 'Satellite_Sensor',
      channel: channel ? 'sensor_chan' : 'Channel_Index',
      profile: 'the channels of one spot',
    }),
  };
}

function ofOzone(reader: ColumnReader, { count }: Contents, numbers: Places['numbers']): Places {
  return {
    ...withLevel(reader, count, 'Reference_Pressure', PRESSURE),
    labels: { profile: alikeIn(count, numbers.latitude, numbers.longitude, numbers.time) },
    origins: sources({ level: 'Reference_Pressure', profile: 'the rows of one time and place' }),
  };
}

function ofReports(reader: ColumnReader, { count, family }: Contents, numbers: Places['numbers']): Places {
  const [type, station] = ['Observation_Type', 'Station_ID'].map((name) => reader.labels([name], count));
  const named = { type: 'Observation_Type', station: 'Station_ID' };
  const occultation = family === 'occultation' && reader.optional(['Observation_Subtype'], count);
  const byHeight = family === 'occultation' && reader.find('Height');
  const vertical = byHeight
    ? withLevel(reader, count, 'Height', HEIGHT)
    : withLevel(reader, count, 'Pressure', PRESSURE_IN_HPA);
  const profile = occultation
    ? alikeIn(count, type, station, occultation)
    : soundings(count, { ...numbers, ...vertical.numbers }, { type, station });
  return {
    ...vertical,
    labels: { type, station, profile },
    origins: sources({
      ...named,
      level: byHeight ? 'Height' : 'Pressure',
      profile: occultation ? 'Observation_Subtype' : 'the soundings of each Station_ID',
    }),
  };
}

/** Occultations go by height, but also have the pressure that the other conventional files go by. */
export function otherLevelOf(
  reader: ColumnReader,
  { count, family }: Contents,
  rows: Int32Array,
): Observations['otherLevel'] {
  const wanted = family === 'occultation' && reader.find('Height') && !reader.options.columns?.level;
  const all = wanted ? reader.optional(['Pressure'], count) : undefined;
  return (
    all && { level: PRESSURE_IN_HPA, values: Float64Array.from(rows, (row) => all[row]), source: 'Pressure' }
  );
}

const BY_FAMILY = {
  conventional: ofReports,
  occultation: ofReports,
  radiance: ofChannels,
  aerosol: ofChannels,
  ozone: ofOzone,
};

export function readPlaces(reader: ColumnReader, contents: Contents): Places {
  const times = readTimes(reader, contents);
  const numbers = {
    time: times?.values,
    latitude: reader.optional(['Latitude'], contents.count),
    longitude: reader.optional(['Longitude'], contents.count),
  };
  const own = BY_FAMILY[contents.family](reader, contents, numbers);
  return {
    numbers: { ...numbers, ...own.numbers },
    labels: { ...own.labels, instrument: [textAttribute(reader.dataset, 'Satellite_Sensor') ?? ''] },
    level: own.level,
    origins: {
      ...own.origins,
      time: times && { source: times.source },
      latitude: { source: 'Latitude', unit: 'degrees' },
      longitude: { source: 'Longitude', unit: 'degrees' },
      instrument: { source: 'Satellite_Sensor' },
    },
  };
}
