/**
 * Synthetic GSI diagnostics. A row states what is so (`observation`, `background`, `analysis`, `sigmaO`), and
 * the writer stores it as GSI does, beside the look-alike variables that a reader must pass over.
 */
import { columnsFile } from './netcdf';

export const GSI_CYCLE = { date_time: 2024031812 };
const BIAS = 0.375;

/** `stage` is "ges" or "anl". A row's `later` holds what has changed by the analysis. */
const atStage = (rows, stage) => rows.map((row) => (stage === 'anl' ? { ...row, ...row.later } : row));

function departures(values, stage, prefix = '') {
  const adjusted = values.map((each) => each.observation - each[stage === 'anl' ? 'analysis' : 'background']);
  return {
    [`${prefix}Observation`]: values.map(({ observation }) => observation),
    [`${prefix}Obs_Minus_Forecast_unadjusted`]: adjusted.map((x) => x + BIAS),
    [`${prefix}Obs_Minus_Forecast_adjusted`]: adjusted,
  };
}

/** Rows of wind hold their values under `u` and `v`. `changes` replaces or adds stored variables. */
export function gsiConventional(truth, stage, changes = {}, attributes = GSI_CYCLE) {
  const rows = atStage(truth, stage);
  const column = (key) => rows.map((row) => row[key]);
  const values = rows[0].u
    ? { ...departures(column('u'), stage, 'u_'), ...departures(column('v'), stage, 'v_') }
    : departures(rows, stage);
  const columns = {
    Station_ID: rows.map(({ station }) => station.padEnd(8)),
    Observation_Class: rows.map(({ variable }) => variable.padStart(7)),
    Observation_Type: column('type'),
    Observation_Subtype: rows.map(({ subtype }, i) => subtype ?? 50 + i),
    Latitude: column('latitude'),
    Longitude: column('longitude'),
    Station_Elevation: rows.map((_, i) => 11 + i),
    Pressure: column('hectopascals'),
    Height: rows.map((_, i) => 1400 + i),
    Time: column('hours'),
    Prep_QC_Mark: rows.map(() => 2),
    Prep_Use_Flag: rows.map(() => 0),
    Analysis_Use_Flag: rows.map(({ assimilated }) => (assimilated ? 1 : -1)),
    Errinv_Input: rows.map(() => 7),
    Errinv_Adjust: rows.map(() => 5),
    Errinv_Final: rows.map(({ sigmaO }) => 1 / sigmaO),
    ...values,
    ...changes,
  };
  return columnsFile({ nobs: rows.length }, columns, attributes);
}

/** `channels` lists each one's `number` and `useFlag`, and a row names its `channel` by that number. */
export function gsiRadiance({ sensor, channels, rows: truth }, stage, changes = {}, further = {}) {
  const rows = atStage(truth, stage);
  const column = (key) => rows.map((row) => row[key]);
  const onChannels = (values) => ({ dimensions: ['nchans'], data: Int32Array.from(values) });
  const columns = {
    chaninfoidx: onChannels(channels.map((_, i) => 700 + i)),
    sensor_chan: onChannels(channels.map(({ number }) => number)),
    use_flag: onChannels(channels.map(({ useFlag }) => useFlag)),
    Channel_Index: rows.map(({ channel }) => 1 + channels.findIndex(({ number }) => number === channel)),
    Latitude: column('latitude'),
    Longitude: column('longitude'),
    Elevation: rows.map((_, i) => 11 + i),
    Obs_Time: column('hours'),
    QC_Flag: column('qc'),
    Inverse_Observation_Error: rows.map(({ sigmaO }) => 1 / sigmaO),
    ...departures(rows, stage),
    ...changes,
  };
  const attributes = { ...GSI_CYCLE, Satellite_Sensor: sensor, ...further };
  return columnsFile({ nobs: rows.length, nchans: channels.length }, columns, attributes);
}

/** A row's `useFlag` is that of its layer. One that failed the gross check has an infinite `sigmaO`. */
export function gsiOzone(sensor, truth, stage) {
  const rows = atStage(truth, stage);
  const column = (key) => rows.map((row) => row[key]);
  const columns = {
    Latitude: column('latitude'),
    Longitude: column('longitude'),
    Time: column('hours'),
    Reference_Pressure: column('pascals'),
    Analysis_Use_Flag: column('useFlag'),
    Inverse_Observation_Error: rows.map(({ sigmaO }) => 1 / sigmaO),
    Input_Observation_Error: rows.map(() => 7),
    Forecast_adjusted: column(stage === 'anl' ? 'analysis' : 'background'),
    ...departures(rows, stage),
  };
  const attributes = { ...GSI_CYCLE, Satellite_Sensor: sensor, Observation_type: sensor.split('_')[0] };
  return columnsFile({ nobs: rows.length }, columns, attributes);
}

/** As in GSI, the index counts channels that the table leaves out, and the time is not from the analysis. */
export function gsiAerosol({ sensor, channels, rows }, stage) {
  const column = (key) => rows.map((row) => row[key]);
  const onChannels = (key) => ({
    dimensions: ['nchans'],
    data: Int32Array.from(channels.map((each) => each[key])),
  });
  const columns = {
    sensor_chan: onChannels('number'),
    use_flag: onChannels('useFlag'),
    Channel_Index: column('channel'),
    Observation_Class: rows.map(() => '    aod'),
    Latitude: column('latitude'),
    Longitude: column('longitude'),
    Time: rows.map(() => 3),
    QC_Flag: column('qc'),
    Observation_Error: rows.map(({ sigmaO }) => (sigmaO < Infinity ? sigmaO : -9.99e9)),
    ...departures(rows, stage),
  };
  const attributes = { ...GSI_CYCLE, Satellite_Sensor: sensor };
  return columnsFile({ nobs: rows.length, nchans: channels.length }, columns, attributes);
}
