/** What a GSI diagnostic file says of each row, apart from its departures. */
import { DataError } from '../../data-file';
import { HOUR } from '../../durations';
import { sizeOf, textAttribute } from '../../netcdf';
import { parseDate } from '../../text/dates';
import { caution } from '../../warning';
import { HUGE_ERROR } from '../missing';
import { Status } from '../observations';
import type { ColumnReader } from './column-reader';
import type { VariableRows } from './variable-rows';

export const isRadiance = (reader: ColumnReader) => reader.find('Channel_Index') !== undefined;

/** For each row, its channel's entry in a variable on `nchans`. Channel_Index counts from 1. */
function byChannel(reader: ColumnReader, name: string, count: number): Float64Array | undefined {
  const table = reader.find(name);
  if (!table) return undefined;
  const values = reader.raw(table, sizeOf(table.shape));
  return reader.raw(reader.require('Channel_Index'), count).map((index, row) => {
    if (index >= 1 && index <= values.length) return values[index - 1];
    const cause = `In row ${row + 1}, Channel_Index names none of the ${values.length} channels.`;
    throw new DataError(reader.dataset.file.name, cause, 'Write the file again.');
  });
}

export interface Flags {
  qc: Float64Array;
  errors: Float64Array;
  verdict: (row: number) => number;
}

export function readFlags(reader: ColumnReader, count: number): Flags {
  const inverse = reader.find('Inverse_Observation_Error') ?? reader.require('Errinv_Final');
  const errors = reader.numbers(inverse, count).map((x) => (x > 0 ? 1 / x : Infinity));
  if (isRadiance(reader)) {
    // GSI negates the flag of a channel that it only monitors, which leaves 0 as it is.
    const qc = reader.raw(reader.require('QC_Flag'), count);
    const use = byChannel(reader, 'use_flag', count);
    const passed = (row: number) => (!use || use[row] >= 1 ? Status.used : Status.passive);
    return { qc, errors, verdict: (row) => (qc[row] === 0 ? passed(row) : Status.rejected) };
  }
  // As in GSI's own statistics, an unused row was monitored if it still has an ordinary error.
  const qc = reader.raw(reader.require('Analysis_Use_Flag'), count);
  const unused = (row: number) => (errors[row] < HUGE_ERROR ? Status.passive : Status.rejected);
  return { qc, errors, verdict: (row) => (qc[row] === 1 ? Status.used : unused(row)) };
}

/** The file counts hours from its analysis time. */
function readTimes(reader: ColumnReader, count: number): Float64Array | undefined {
  const hours = reader.optional(['Time', 'Obs_Time'], count);
  const cycle = parseDate(String(reader.dataset.attributes.date_time ?? ''), 'day-month');
  if (!hours || !Number.isNaN(cycle))
    return hours?.map((hour) => cycle + 1000 * Math.round((HOUR * hour) / 1000));
  reader.warnings.push(
    caution('no-times', 'The times are left out, because the attribute date_time is not a date.'),
  );
  return undefined;
}

/** A spot's channels are written together, in rising order. */
function spots(channelIndex: Float64Array, { latitude, longitude }: VariableRows['numbers']): Float64Array {
  const moved = (place: Float64Array | undefined, i: number) => place && !Object.is(place[i], place[i - 1]);
  let spot = 0;
  return channelIndex.map((index, i) =>
    i > 0 && (index <= channelIndex[i - 1] || moved(latitude, i) || moved(longitude, i)) ? ++spot : spot,
  );
}

export function readPlaces(reader: ColumnReader, count: number): Omit<VariableRows, 'status'> {
  const numbers = {
    time: readTimes(reader, count),
    latitude: reader.optional(['Latitude'], count),
    longitude: reader.optional(['Longitude'], count),
  };
  if (!isRadiance(reader)) {
    return {
      numbers: { ...numbers, level: reader.optional(['Pressure'], count) },
      labels: {
        type: reader.labels(['Observation_Type'], count),
        station: reader.labels(['Station_ID'], count),
      },
    };
  }
  const index = reader.raw(reader.require('Channel_Index'), count);
  const labels = {
    type: reader.labels(['Observation_Type'], count) ?? [
      textAttribute(reader.dataset, 'Satellite_Sensor') ?? '',
    ],
    channel: byChannel(reader, 'sensor_chan', count) ?? index,
    profile: spots(index, numbers),
  };
  return { numbers, labels };
}
