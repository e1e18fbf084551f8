import { test } from 'vitest';
import { chordOf, distanceBetween, toVectors } from '../../../src/science/spatial/geometry';
import { distance } from '../../support/station-network';
import { expectNear, greatCircle } from '../../support/textbook';

const PLACES = [
  [0, 0],
  [90, 0],
  [12, 90],
  [179.5, -41],
  [-179.5, -40],
  [-75, 45.5],
].map(([longitude, latitude]) => ({ longitude, latitude }));

test('distances on the sphere are great circles, and chordOf turns them into chords', () => {
  const [x, y] = ['longitude', 'latitude'].map((key) => PLACES.map((place) => place[key]));
  const vectors = toVectors({ geographic: true, x, y });
  expectNear(distanceBetween(vectors, true, 0, 2), (Math.PI / 2) * 6371);
  PLACES.forEach((p, i) =>
    PLACES.slice(0, i).forEach((q, j) => {
      expectNear(distanceBetween(vectors, true, i, j), greatCircle(p, q));
      expectNear(6371 * chordOf(greatCircle(p, q)), distance(p, q));
    }),
  );
});
