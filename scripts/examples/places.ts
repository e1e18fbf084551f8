// Writes the synthetic places of the network examples: npx tsx scripts/examples/places.ts
import { writeFileSync } from 'node:fs';
import { createRandom } from '../../src/numerics/random';

const random = createRandom(1, 'places');
const anywhere = () => [44.5 + 5 * random.uniform(), -0.5 + 7 * random.uniform()];
const towns = Array.from({ length: 6 }, anywhere);
// Half of the stations crowd round the towns, as those of real networks do.
const places = Array.from({ length: 240 }, (_, i) => {
  if (i % 2 === 0) return anywhere();
  const [latitude, longitude] = towns[(i >> 1) % towns.length];
  return [latitude + 0.1 * random.normal(), longitude + 0.15 * random.normal()];
});
const rows = places.map((place, i) => [`S${i + 1}`, ...place.map((angle) => angle.toFixed(3))].join());
writeFileSync('examples/data/synthetic-places.csv', ['station,latitude,longitude', ...rows, ''].join('\n'));
