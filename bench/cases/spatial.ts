/** The Hollingsworth-Lönnberg fit on 90 days of sea-surface departures: real if they are at hand, else synthetic. */
import { createRandom } from '../../src/numerics/random';
import { temporaryFile } from '../support/files';
import { costOfCli } from '../support/process';
import type { Row } from '../support/rows';
import { publicData } from '../support/shared';

/** As many rows as the NEMO files, in a box that leaves about as many pairs in range. */
function syntheticTable(): string {
  const random = createRandom(1);
  const lines = Array.from({ length: 90 * 3150 }, (_, row) => {
    const [day, longitude, latitude] = [
      Math.floor(row / 3150),
      14 * random.uniform(),
      45 + 9 * random.uniform(),
    ];
    const omb = Math.sin(longitude / 2 + day) * Math.cos(latitude / 2 - day) + random.normal();
    return [day, ...[longitude, latitude, omb].map((value) => value.toFixed(4))].join();
  });
  return temporaryFile('spatial.csv', `time,longitude,latitude,omb\n${lines.join('\n')}\n`);
}

export default async function (): Promise<Row[]> {
  const real = publicData('nemo/feedback');
  const plain = {
    kind: 'departures',
    data: { files: [real ? `${real}/*.nc` : syntheticTable()] },
    groupBy: [],
  };
  const spatial = { binWidth: 50, maxDistance: 500, shape: 'gaussian' };
  const seconds = (experiment: object) =>
    costOfCli(['run', temporaryFile('spatial.reperr.json', experiment)], 1).seconds;
  return [
    {
      measure: `Spatial fit on ${real ? '90 NEMO files' : '90 synthetic days'}`,
      value: seconds({ ...plain, spatial }),
      unit: 's',
      target: 10,
      reference: { name: 'the same run without pairs', value: seconds(plain) },
    },
  ];
}
