/** The locations whose keys are least, with all their channels. They make each group's sample of stations. */
import { bisector } from 'd3-array';
import { sampleStations, type Room, type StationSample } from '../../../../science/departures/station-sample';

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

/** Of the channels from `first` up to `end`, all in one cycle. */
export function stationSampleOf(
  sample: SampledLocation[],
  [first, end]: [number, number],
  cycle: number,
  room: Room,
): StationSample {
  const most = sample.length * (end - first);
  const columns = new Float64Array(4 * most);
  let count = 0;
  for (const { key, omb, oma } of sample)
    for (let channel = first; channel < end; channel++) {
      if (Number.isNaN(omb[channel])) continue;
      columns[count] = key;
      columns[most + count] = cycle;
      columns[2 * most + count] = omb[channel];
      columns[3 * most + count++] = oma ? oma[channel] : NaN;
    }
  const column = (k: number) => columns.subarray(k * most, k * most + count);
  return sampleStations(column(0), column(1), [column(2), column(3)], room);
}
