/** Columns of a general table whose names alone do not say whether they part unlike rows. */
import { caution, note, type Warning } from '../../warning';
import type { Labels } from '../observations';
import type { Unfinished } from './dialects/dialect';
import { keyOf } from './names';
import { listed, quoted } from './quoting';

const LEAD =
  /^(fcst|fc|forecast)?(lead(time|hours?|hr|h)?|fhr|fhour)$|^(fcst|fc|forecast)(hour|step|range|period)$/;
const RUN = /^(exp|experiment|expver|expid|expname|member|ens(emble)?member|outerloop|modelname)$/;
/** With more names than this, a column names single devices or ships, and no kinds of them. */
const MOST_KINDS = 12;

/** Whether rows that differ in this column are compared with different forecasts. */
export const namesForecasts = (name: string) => LEAD.test(keyOf(name)) || RUN.test(keyOf(name));

export const mayPartRows = (name: string) => namesForecasts(name) || keyOf(name) === 'platform';

/** Whether the rows of each name all lie at one place. False if the table has no places. */
function staysPut({ codes }: Labels, { numbers, labels }: Unfinished): boolean {
  const { latitude, longitude, x, y } = numbers;
  const positions = [latitude, longitude, x, y].filter((column) => column !== undefined);
  const places = positions.length > 0 ? positions : labels.station ? [labels.station.codes] : [];
  const isSteady = (place: ArrayLike<number>) => {
    const first: number[] = [];
    return codes.every(
      (code, row) => code < 0 || Number.isNaN(place[row]) || (first[code] ??= place[row]) === place[row],
    );
  };
  return places.length > 0 && places.every(isSteady);
}

const namesDevices = (labels: Labels, data: Unfinished) =>
  labels.names.length > MOST_KINDS || staysPut(labels, data);

const wayApart = (name: string) => `To keep them apart, add "instrument": ${quoted(name)} to "columns".`;

/** A table of stations may call each device a sensor. Devices are pooled, as stations are. */
export function dropDevices(data: Unfinished, name: string): void {
  const { instrument, channel } = data.labels;
  if (!instrument || channel || !keyOf(name).startsWith('sensor') || !namesDevices(instrument, data)) return;
  delete data.labels.instrument;
  delete data.origins.instrument;
  const text = `The column ${quoted(name)} is taken to name single devices, whose rows are pooled. ${wayApart(name)}`;
  if (instrument.names.length > 1) data.warnings.push(note('pooled-devices', text, name));
}

/** For a column that `mayPartRows`, and that has no role. */
export function pooledColumnWarnings(name: string, labels: Labels | undefined, data: Unfinished): Warning[] {
  if (!labels || labels.names.length < 2 || (!namesForecasts(name) && namesDevices(labels, data))) return [];
  const held = listed(labels.names.map(String));
  const fix = data.labels.instrument
    ? 'To keep them apart, make it "type" in "columns"; or name it in "extra", and group by that.'
    : wayApart(name);
  const text = `Rows that differ in ${quoted(name)} are pooled, although their errors may differ. That column holds ${held}. ${fix}`;
  return [caution('pooled-column', text, name)];
}
