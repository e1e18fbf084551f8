import { fromFunction, type Matrix } from '../../numerics/matrix';
import { chord } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import { eachPair, type Overpass } from './second-system';

/** The correlations of a full R, with how often and how far apart each pair of sites was seen together. */
export function describePairs({ rows: size, data }: Matrix, times: (Overpass & { places: Vectors })[]) {
  const [counts, distances] = [new Float64Array(data.length), new Float64Array(data.length)];
  for (const time of times) {
    eachPair(time, size, (i, j, at) => {
      distances[at] += (chord(time.places, i, time.places, j) - distances[at]) / ++counts[at];
    });
  }
  const sigma = (i: number) => Math.sqrt(data[i * size + i]);
  const correlation = fromFunction(size, size, (i, j) =>
    i === j ? 1 : data[i * size + j] / (sigma(i) * sigma(j)),
  );
  const below = [...data.keys()].filter((at) => at % size < Math.floor(at / size));
  const seen = below
    .filter((at) => counts[at] > 0)
    .map((at) => ({ distance: distances[at], correlation: correlation.data[at], count: counts[at] }));
  return { correlation, counts, seen, unseen: below.length - seen.length };
}

export type SitePairs = ReturnType<typeof describePairs>;
