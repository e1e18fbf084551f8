// Writes the synthetic data of the satellite example: npx tsx scripts/examples/second-system.ts
import { writeFileSync } from 'node:fs';
import { scale } from '../../src/numerics/matrix';
import { apply } from '../../src/numerics/products';
import { createRandom } from '../../src/numerics/random';
import { correlationBetween } from '../../src/science/cross-validation/network';
import { factorise } from '../../src/science/cross-validation/precision';
import { inSpace } from '../../src/science/spatial/chords';

const random = createRandom(1, 'second system');
const TIMES = 200;
const within = (size: number) => Math.round(size * random.uniform());
const stations = Array.from({ length: 36 }, (_, i) => ({
  name: `S${i + 1}`,
  x: within(600),
  y: within(600),
}));
const pixels = Array.from({ length: 12 }, (_, i) => ({ name: `P${i + 1}`, x: 80 + 40 * i, y: 190 + 20 * i }));

function field(sites: typeof stations, shape: 'soar' | 'exponential', length: number, sigma: number) {
  const [x, y] = [Float64Array.from(sites, ({ x }) => x), Float64Array.from(sites, ({ y }) => y)];
  const correlation = correlationBetween(
    { shape, length, wavenumber: 0 },
    inSpace({ geographic: false, x, y }),
  );
  const root = scale(factorise(correlation), sigma);
  return () => apply(root, random.normals(sites.length));
}

const background = field([...stations, ...pixels], 'soar', 120, 1);
const satelliteError = field(pixels, 'exponential', 100, 0.8);
const [ground, satellite] = [0, 1].map(() => ['time,station,x,y,omb']);
for (let time = 1; time <= TIMES; time++) {
  const [b, e] = [background(), satelliteError()];
  const line = ({ name, x, y }: (typeof stations)[number], omb: number) =>
    [time, name, x, y, omb.toFixed(2)].join();
  stations.forEach((site, i) => ground.push(line(site, 0.5 * random.normal() - b[i])));
  pixels.forEach((site, i) => {
    const clear = random.uniform() > 0.15;
    if (clear) satellite.push(line(site, e[i] - b[stations.length + i]));
  });
}
writeFileSync('examples/data/synthetic-ground.csv', `${ground.join('\n')}\n`);
writeFileSync('examples/data/synthetic-satellite.csv', `${satellite.join('\n')}\n`);
