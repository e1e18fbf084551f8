/** Which rows of a GSI diagnostic file were used, and with what error. */
import { DataError } from '../../data-file';
import { sizeOf } from '../../netcdf';
import { HUGE_ERROR } from '../missing';
import { Status } from '../observations';
import type { ColumnReader } from './column-reader';
import type { Contents } from './gsi-classes';
import { statusOf, usableErrors } from './variable-rows';

export interface Flags {
  qc?: Float64Array;
  sigmaO: Float64Array;
  /** As if every row had a departure. */
  verdicts: Uint8Array;
  qcSource: string;
  errorSource: string;
  usedRule: string;
}

/** GSI's huge_single. It stands for the inverse of an error of 0, which means none. */
const NO_INVERSE = 1e10;

export const isInverse = (name: string) => /^(Errinv|Inverse)_/.test(name);

export const invertedErrors = (reader: ColumnReader, name: string, count: number) =>
  reader.numbers(reader.require(name), count).map((x) => (x > 0 && x < NO_INVERSE ? 1 / x : Infinity));

/** Each row's place in a variable on `nchans`, which has `length` values. */
export function channelPlaces(reader: ColumnReader, { family, count }: Contents, length: number): Int32Array {
  const indices = reader.raw(reader.require('Channel_Index'), count);
  // setupaod.f90 leaves unused channels out of the table and the rows alike, but counts them in the index.
  const present = family === 'aerosol' ? [...new Set(indices)].sort((a, b) => a - b) : [];
  const byRank = present.length === length;
  return new Int32Array(count).map((_, row) => {
    const place = byRank ? present.indexOf(indices[row]) : indices[row] - 1;
    if (place >= 0 && place < length) return place;
    const cause = `In row ${row + 1}, Channel_Index names none of the ${length} channels.`;
    throw new DataError(reader.dataset.file.name, cause, 'Write the file again.');
  });
}

export function byChannel(reader: ColumnReader, name: string, contents: Contents): Float64Array | undefined {
  const table = reader.find(name);
  if (!table) return undefined;
  const values = reader.raw(table, sizeOf(table.shape));
  return new Float64Array(channelPlaces(reader, contents, values.length)).map((place) => values[place]);
}

function readErrors(reader: ColumnReader, { family, count }: Contents) {
  if (family === 'aerosol' && !reader.find('Inverse_Observation_Error')) {
    const errors = reader
      .numbers(reader.require('Observation_Error'), count)
      .map((x) => (x > 0 ? x : Infinity));
    return { errors, name: 'Observation_Error', errorSource: 'Observation_Error' };
  }
  const inverted = family === 'radiance' || family === 'ozone' ? 'Inverse_Observation_Error' : 'Errinv_Final';
  const name = reader.find('Inverse_Observation_Error', 'Errinv_Final')?.name ?? inverted;
  return { errors: invertedErrors(reader, name, count), name, errorSource: `1 / ${name}` };
}

export function readFlags(reader: ColumnReader, contents: Contents): Flags {
  const { family, count } = contents;
  const { errors, name, errorSource } = readErrors(reader, contents);
  const hasChannels = family === 'radiance' || family === 'aerosol';
  const qcSource = hasChannels ? 'QC_Flag' : 'Analysis_Use_Flag';
  const use = hasChannels ? byChannel(reader, 'use_flag', contents) : undefined;
  // The channels' flags decide, so a file that was cut down to save space can do without QC_Flag.
  const stated = !use || reader.find(qcSource) !== undefined;
  const qc = stated ? reader.raw(reader.require(qcSource), count) : new Float64Array(count).fill(NaN);
  const flags = (usedRule: string, verdict: (row: number) => number): Flags => ({
    qc: stated ? qc : undefined,
    sigmaO: usableErrors(errors),
    verdicts: new Uint8Array(count).map((_, row) => statusOf(0, verdict(row), errors[row])),
    qcSource,
    errorSource,
    usedRule,
  });
  const ifWeighted = (row: number) => (errors[row] < Infinity ? Status.used : Status.rejected);
  // As in GSI's own statistics, an unused row was monitored if it still has an ordinary error.
  const unused = (row: number) => (errors[row] < HUGE_ERROR ? Status.passive : Status.rejected);
  if (hasChannels) {
    // Many of QC_Flag's values only lower the weight. GSI negates it, and may zero the weight, in a monitored channel.
    return flags(`${name} is positive, and the channel's use_flag is 1 or more.`, (row) => {
      if (use ? use[row] >= 1 : qc[row] >= 0) return ifWeighted(row);
      return qc[row] === 0 ? Status.passive : unused(row);
    });
  }
  // For ozone the flag is that of the whole layer, and a row that fails the gross check has no weight.
  if (family === 'ozone')
    return flags(`${qcSource} is 1 or more, and ${name} is positive.`, (row) =>
      qc[row] >= 1 ? ifWeighted(row) : unused(row),
    );
  return flags(`${qcSource} is 1, and the final error is below 1e6.`, (row) =>
    qc[row] === 1 ? Status.used : unused(row),
  );
}
