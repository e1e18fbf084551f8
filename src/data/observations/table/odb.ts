/** What ODB's columns mean beyond their aliases. */
import { LabelColumn } from '../columns';
import { Status, type Observations } from '../observations';
import { keyOf } from './names';

const ACTIVE_BIT = 1;
const PASSIVE_BIT = 2;
/** The `varno` of a brightness temperature and of a radiance, and the `vertco_type` of a channel. */
const RADIANCE_VARNOS = [119, 120];
const CHANNEL_COORDINATE = 3;
const PRESSURE_COORDINATE = 1;

const COLUMNS = ['datum_status', 'vertco_reference_1', 'vertco_type', 'varno'];

export function isOdb(names: string[]): boolean {
  const keys = names.map(keyOf);
  const marked = names.some((name) => /@(hdr|body)$/i.test(name));
  return marked || (keys.includes('fgdepar') && COLUMNS.some((name) => keys.includes(keyOf(name))));
}

/** The places of the columns that `applyOdb` takes, in its order; −1 for one that is absent. */
export const odbColumns = (names: string[]) => COLUMNS.map((name) => names.map(keyOf).indexOf(keyOf(name)));

/** Sets each row's status, and parts the vertical coordinate into channels and levels. */
export function applyOdb(
  data: Observations,
  [flags, vertical, kinds, varnos]: (Float64Array | undefined)[],
): void {
  flags?.forEach((flag, i) => {
    if (!(flag & ACTIVE_BIT)) data.status[i] = flag & PASSIVE_BIT ? Status.passive : Status.rejected;
  });
  if (!vertical) return;
  const isChannel = (i: number) =>
    kinds?.[i] === CHANNEL_COORDINATE || RADIANCE_VARNOS.includes(varnos?.[i] ?? 0);
  const channels = new LabelColumn();
  vertical.forEach((value, i) => channels.push(isChannel(i) && !Number.isNaN(value) ? value : undefined));
  const channel = channels.finish();
  if (channel.names.length > 0) data.labels.channel ??= channel;
  const levels = vertical.map((value, i) => (isChannel(i) ? NaN : value));
  if (data.numbers.level || levels.every(Number.isNaN)) return;
  data.numbers.level = levels;
  const pressures = kinds?.every((kind, i) => kind === PRESSURE_COORDINATE || Number.isNaN(levels[i]));
  data.level = pressures
    ? { label: 'Pressure', unit: 'Pa', downward: true }
    : { label: 'Level', downward: false };
}
