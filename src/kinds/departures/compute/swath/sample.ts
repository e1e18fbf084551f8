/** The locations whose keys are least, with all their channels. They make each group's sample of stations. */
import { bisector } from 'd3-array';
import { whileUsed } from '../../../../numerics/while-used';
import {
  mergeSamples,
  sampleStations,
  type Room,
  type StationSample,
} from '../../../../science/departures/station-sample';

export interface SampledLocation {
  key: number;
  /** For each channel, with NaN where its row is not used. */
  omb: Float64Array;
  oma?: Float64Array;
}

const byKey = bisector(({ key }: SampledLocation) => key);

/** A channel is not used at every location, so it needs more of them than its sample has stations. */
export const locationsFor = ({ stations }: Room, apart: boolean) => (apart ? 2 : 1) * stations;

export const hasRoomFor = (sample: SampledLocation[], key: number, most: number) =>
  sample.length < most ? !Number.isNaN(key) : key < sample[most - 1].key;

/** Keeps the sample in order of key, and of arrival among equal keys. */
export function addLocation(sample: SampledLocation[], location: SampledLocation, most: number): void {
  sample.splice(byKey.right(sample, location.key), 0, location);
  if (sample.length > most) sample.pop();
}

/** So many rows are laid out at a time, in arrays that serve every group. */
const BATCH = 2 ** 15;
const batch = whileUsed(() => [0, 1, 2, 3].map(() => new Float64Array(BATCH)));

/** Of the channels from `first` up to `end`, all in one cycle. */
export function stationSampleOf(
  sample: SampledLocation[],
  [first, end]: [number, number],
  cycle: number,
  room: Room,
): StationSample {
  const columns = batch();
  const [keys, cycles, ombs, omas] = columns;
  let whole: StationSample | undefined;
  let count = 0;
  const flush = () => {
    const [k, c, b, a] = columns.map((column) => column.subarray(0, count));
    const next = sampleStations(k, c, [b, a], room);
    count = 0;
    return (whole = whole ? mergeSamples(room, whole, next) : next);
  };
  for (const { key, omb, oma } of sample)
    for (let channel = first; channel < end; channel++) {
      if (Number.isNaN(omb[channel])) continue;
      if (count === BATCH) flush();
      keys[count] = key;
      cycles[count] = cycle;
      ombs[count] = omb[channel];
      if (oma) omas[count++] = oma[channel];
      else omas[count++] = NaN;
    }
  return flush();
}
