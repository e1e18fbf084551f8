/** Synthetic networks of any size: the background error is a sum of random waves, so no matrix is factorised. */
import { createRandom } from '../../src/numerics/random';

const WAVES = 300;
/** In the plane, the wavenumbers of these shapes follow Student's t with so many degrees of freedom. */
const FREEDOM = { exponential: 1, soar: 3, gaussian: 0 };

/** In a square of `side` km. With `towns`, four in five stations lie in towns of very different sizes. */
export function placesOf({ stations, side, towns = 0, seed = 1 }) {
  const random = createRandom(seed, 'places');
  const anywhere = () => ({ x: side * random.uniform(), y: side * random.uniform() });
  const centres = Array.from({ length: towns }, anywhere);
  return Array.from({ length: stations }, (_, i) => {
    if (towns === 0 || i % 5 === 0) return anywhere();
    const { x, y } = centres[Math.floor(towns * random.uniform() ** 3)];
    return { x: x + (side / 150) * random.normal(), y: y + (side / 150) * random.normal() };
  });
}

/** One draw of an error of variance 1, as a function of the place. */
export function randomField(shape, length, random) {
  const waves = Array.from({ length: WAVES }, () => {
    const scale = length * (FREEDOM[shape] ? Math.hypot(...random.normals(FREEDOM[shape])) : 1);
    return { k: random.normal() / scale, l: random.normal() / scale, phase: 2 * Math.PI * random.uniform() };
  });
  return ({ x, y }) => {
    let total = 0;
    for (const { k, l, phase } of waves) total += Math.cos(k * x + l * y + phase);
    return total * Math.sqrt(2 / WAVES);
  };
}

/** Rows with σ_b = 1, and the background error of each time. */
export function largeNetwork({ times, shape = 'soar', length, ratio, presence = 0.9, seed = 1, ...layout }) {
  const places = placesOf({ ...layout, seed });
  const random = createRandom(seed, 'large network');
  const fields = Array.from({ length: times }, () => randomField(shape, length, random));
  const round = (x) => Number(x.toFixed(4));
  const rows = fields.flatMap((field, t) =>
    places.flatMap((place, i) => {
      if (random.uniform() >= presence) return [];
      const omb = round(Math.sqrt(ratio) * random.normal() - field(place));
      return [{ time: t + 1, station: `S${i + 1}`, x: round(place.x), y: round(place.y), omb }];
    }),
  );
  return { rows, fields };
}
