import { greatest } from 'd3-array';
import { noProgress } from '../../numerics/progress';
import { indices } from '../../numerics/vectors';
import { chord, spanOf } from './chords';
import type { Vectors } from './geometry';

/** Each point with the others that are nearer than the distance, found by a sweep along the longest axis. */
export function* closePoints(
  vectors: Vectors,
  distance: number,
  progress = noProgress,
): Generator<[point: number, close: Int32Array]> {
  const axis = greatest(vectors, spanOf) ?? vectors[0];
  const order = indices(axis.length).sort((a, b) => axis[a] - axis[b]);
  const found = new Int32Array(axis.length);
  for (let k = 0, first = 0; k < order.length; k++) {
    if (k % 256 === 0) progress(k / order.length);
    const i = order[k];
    while (axis[i] - axis[order[first]] > distance) first++;
    let count = 0;
    for (let at = first; at < order.length && axis[order[at]] - axis[i] <= distance; at++)
      if (at !== k && chord(vectors, i, vectors, order[at]) < distance) found[count++] = order[at];
    yield [i, found.slice(0, count)];
  }
}
