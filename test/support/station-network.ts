import { fromFunction } from '../../src/numerics/matrix';
import { apply } from '../../src/numerics/products';
import { createRandom } from '../../src/numerics/random';
import { squareRoot } from '../../src/numerics/semidefinite';

/** The straight line between two places on the globe, or in the plane, in km. */
export function distance(a, b) {
  if (a.x !== undefined) return Math.hypot(a.x - b.x, a.y - b.y);
  const [north, south, east] = [a.latitude, b.latitude, a.longitude - b.longitude].map(
    (x) => (x * Math.PI) / 180,
  );
  return (
    2 *
    6371 *
    Math.sqrt(
      Math.sin((north - south) / 2) ** 2 + Math.cos(north) * Math.cos(south) * Math.sin(east / 2) ** 2,
    )
  );
}

export const soar = (r, length) => (1 + r / length) * Math.exp(-r / length);

/** Synthetic rows with σ_b = 1 and a SOAR correlation. The truth is 0, so the background is its own error. */
export function stationRows({ stations, times, length, ratio, box, presence = 0.9, seed = 1 }) {
  const random = createRandom(seed, 'stations');
  const round = (x, digits) => Number(x.toFixed(digits));
  const places = Array.from({ length: stations }, (_, i) => {
    const longitude = box.west + (box.east - box.west) * random.uniform();
    const latitude = box.south + (box.north - box.south) * random.uniform();
    return {
      station: `S${i + 1}`,
      latitude: round(latitude, 2),
      longitude: round(((longitude + 540) % 360) - 180, 2),
    };
  });
  const root = squareRoot(
    fromFunction(stations, stations, (i, j) => soar(distance(places[i], places[j]), length)),
  );
  return Array.from({ length: times }, (_, t) => {
    const background = apply(root, random.normals(stations));
    return places
      .map((place, i) => ({
        time: t + 1,
        ...place,
        observation: round(Math.sqrt(ratio) * random.normal(), 2),
        background: round(background[i], 2),
      }))
      .filter(() => random.uniform() < presence);
  }).flat();
}

export const toTable = (rows) => `${[Object.keys(rows[0]), ...rows.map(Object.values)].join('\n')}\n`;
