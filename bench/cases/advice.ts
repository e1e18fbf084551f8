/** What the three scales and the advice add to a run on 700 stations, of which a tenth are missing from each cycle. */
import { makeSystem } from '../../test/support/assimilation-system';
import { toTable } from '../../test/support/station-network';
import { temporaryFile } from '../support/files';
import { costOfCli } from '../support/process';
import type { Row } from '../support/rows';

export default async function (): Promise<Row[]> {
  const { rows } = makeSystem({
    stations: 780,
    presence: 0.9,
    cycles: 52,
    side: 1200,
    short: 0.7,
    assigned: 2.5,
  });
  const plain = { kind: 'departures', data: { files: [temporaryFile('analysed.csv', toTable(rows))] } };
  const seconds = (experiment: object) =>
    costOfCli(['run', temporaryFile('advice.reperr.json', experiment)], 3).seconds;
  const without = seconds(plain);
  return [
    {
      measure: 'Added by pairs, three scales and advice, on 700 stations',
      value: seconds({ ...plain, spatial: {} }) - without,
      unit: 's',
      target: 2,
      reference: { name: 'the run without them', value: without },
    },
  ];
}
