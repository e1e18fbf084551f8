/** The true analysis error on the temperature network: a first run, and a sweep that reuses its comparison. */
import { temporaryFile } from '../support/files';
import { costOfCli } from '../support/process';
import type { Row } from '../support/rows';
import { temperatureNetwork } from '../support/stations';

const soar = (sigma: number, length: number) => ({ sigma, correlation: { shape: 'soar', length } });

export default async function (): Promise<Row[]> {
  const { data } = temperatureNetwork();
  const actual = { background: soar(1.8, 130), observations: [{ sigma: 0.8 }, soar(1.4, 15)] };
  const seconds = (experiment: object) =>
    costOfCli(['run', temporaryFile('network.reperr.json', experiment)], 3).seconds;
  const reference = {
    name: 'summarising the file',
    value: seconds({ kind: 'departures', data, groupBy: [] }),
  };
  const one = seconds({ kind: 'network', data, actual });
  const swept = seconds({
    kind: 'network',
    data,
    actual,
    sweep: { inflation: { from: 0.5, to: 5, step: 0.1 } },
  });
  return [
    { measure: '769 places, with the comparison', value: one, unit: 's', target: 3, reference },
    {
      measure: 'The same for 46 inflations',
      value: swept,
      unit: 's',
      reference: { name: 'one', value: one },
    },
  ];
}
