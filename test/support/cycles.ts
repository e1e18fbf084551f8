import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '../../src/numerics/random';

export const CYCLES = {
  kind: 'departures',
  data: { files: ['*.csv'] },
  groupBy: ['type'],
  spatial: { binWidth: 100, maxDistance: 1000, shape: 'gaussian' },
  matrix: { across: 'channel' },
};

/** Synthetic tables 1.csv, 2.csv, …, each of one time unless `timeOf` says otherwise. Returns the folder. */
export function cycleFiles(folder, count, timeOf = (file) => file) {
  const random = createRandom(1, 'cycles');
  for (let file = 1; file <= count; file++) {
    const rows = Array.from({ length: 240 }, (_, i) => {
      const [site, omb] = [i >> 2, 3 + random.normal()];
      const place = [40 + ((site * 7 + file) % 13), (site * 5) % 17];
      return [
        timeOf(file),
        `type${site % 2}`,
        `s${site}`,
        1000 * file + site,
        i % 4,
        ...place,
        omb,
        0.6 * omb + 0.1 * random.normal(),
      ];
    });
    writeFileSync(
      join(folder, `${file}.csv`),
      ['time,type,station,profile,channel,latitude,longitude,omb,oma', ...rows].join('\n'),
    );
  }
  return folder;
}
