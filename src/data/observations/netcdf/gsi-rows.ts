/** What a GSI diagnostic file says of each row, apart from its departures. */
import { DataError } from '../../data-file';
import { HOUR } from '../../durations';
import { sizeOf, textAttribute } from '../../netcdf';
import { parseDate } from '../../text/dates';
import { caution } from '../../warning';
import { HUGE_ERROR } from '../missing';
import { Status } from '../observations';
import type { Fields } from './fields';
import type { Part } from './parts';

export const isRadiance = (fields: Fields) => fields.find('Channel_Index') !== undefined;

/** For each row, its channel's entry in a variable on `nchans`. Channel_Index counts from 1. */
function byChannel(fields: Fields, name: string, count: number): Float64Array | undefined {
  const table = fields.find(name);
  if (!table) return undefined;
  const values = fields.raw(table, sizeOf(table.shape));
  return fields.raw(fields.require('Channel_Index'), count).map((index, row) => {
    if (index >= 1 && index <= values.length) return values[index - 1];
    const cause = `In row ${row + 1}, Channel_Index names none of the ${values.length} channels.`;
    throw new DataError(fields.dataset.file.name, cause, 'Write the file again.');
  });
}

export interface Flags {
  qc: Float64Array;
  errors: Float64Array;
  verdict: (row: number) => number;
}

export function readFlags(fields: Fields, count: number): Flags {
  const inverse = fields.find('Inverse_Observation_Error') ?? fields.require('Errinv_Final');
  const errors = fields.numbers(inverse, count).map((x) => (x > 0 ? 1 / x : Infinity));
  if (isRadiance(fields)) {
    // GSI negates the flag of a channel that it only monitors, which leaves 0 as it is.
    const qc = fields.raw(fields.require('QC_Flag'), count);
    const use = byChannel(fields, 'use_flag', count);
    const passed = (row: number) => (!use || use[row] >= 1 ? Status.used : Status.passive);
    return { qc, errors, verdict: (row) => (qc[row] === 0 ? passed(row) : Status.rejected) };
  }
  // As in GSI's own statistics, an unused row was monitored if it still has an ordinary error.
  const qc = fields.raw(fields.require('Analysis_Use_Flag'), count);
  const unused = (row: number) => (errors[row] < HUGE_ERROR ? Status.passive : Status.rejected);
  return { qc, errors, verdict: (row) => (qc[row] === 1 ? Status.used : unused(row)) };
}

/** The file counts hours from its analysis time. */
function readTimes(fields: Fields, count: number): Float64Array | undefined {
  const hours = fields.optional(['Time', 'Obs_Time'], count);
  const cycle = parseDate(String(fields.dataset.attributes.date_time ?? ''), 'day-month');
  if (!hours || !Number.isNaN(cycle))
    return hours?.map((hour) => cycle + 1000 * Math.round((HOUR * hour) / 1000));
  fields.warnings.push(
    caution('no-times', 'The times are left out, because the attribute date_time is not a date.'),
  );
  return undefined;
}

/** A spot's channels are written together, in rising order. */
function spots(channelIndex: Float64Array, { latitude, longitude }: Part['numbers']): Float64Array {
  const moved = (place: Float64Array | undefined, i: number) => place && !Object.is(place[i], place[i - 1]);
  let spot = 0;
  return channelIndex.map((index, i) =>
    i > 0 && (index <= channelIndex[i - 1] || moved(latitude, i) || moved(longitude, i)) ? ++spot : spot,
  );
}

export function readPlaces(fields: Fields, count: number): Omit<Part, 'status'> {
  const numbers = {
    time: readTimes(fields, count),
    latitude: fields.optional(['Latitude'], count),
    longitude: fields.optional(['Longitude'], count),
  };
  if (!isRadiance(fields)) {
    return {
      numbers: { ...numbers, level: fields.optional(['Pressure'], count) },
      labels: {
        type: fields.labels(['Observation_Type'], count),
        station: fields.labels(['Station_ID'], count),
      },
    };
  }
  const index = fields.raw(fields.require('Channel_Index'), count);
  const labels = {
    type: fields.labels(['Observation_Type'], count) ?? [
      textAttribute(fields.dataset, 'Satellite_Sensor') ?? '',
    ],
    channel: byChannel(fields, 'sensor_chan', count) ?? index,
    profile: spots(index, numbers),
  };
  return { numbers, labels };
}
