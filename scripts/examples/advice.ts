// Writes the synthetic data of the example departures-advice: npx tsx scripts/examples/advice.ts
import { writeFileSync } from 'node:fs';
import { makeSystem } from '../../test/support/assimilation-system';

const { rows } = makeSystem({ stations: 120, cycles: 40, side: 650, sizeOfB: 2, widthOfB: 0.6 });
const lines = rows.map(({ time, station, x, y, omb, oma, sigmaO }) =>
  [time + 1, station, x.toFixed(1), y.toFixed(1), omb.toFixed(3), oma.toFixed(3), sigmaO].join(),
);
writeFileSync(
  'examples/data/synthetic-wrong-background.csv',
  `time,station,x,y,omb,oma,sigmaO\n${lines.join('\n')}\n`,
);
