/** The temperature network, through the command line. */
import { temporaryFile } from '../support/files';
import { costOfCli } from '../support/process';
import type { Row } from '../support/rows';
import { temperatureNetwork } from '../support/stations';

export default async function (): Promise<Row[]> {
  const network = temperatureNetwork();
  const cost = (experiment: object) => costOfCli(['run', temporaryFile('cv.reperr.json', experiment)], 1);
  const reading = {
    name: 'summarising the file',
    value: cost({ kind: 'departures', data: network.data, groupBy: [] }).seconds,
  };
  const one = cost(network);
  const reference = { name: 'one γ', value: one.seconds };
  const optimised = ['leave-one-out', 3].flatMap((folds) => {
    const { seconds, megabytes } = cost({ ...network, folds, iterations: 1 });
    return [
      { measure: `Optimised, folds ${folds}: time`, value: seconds, unit: 's', target: 30, reference },
      { measure: `Optimised, folds ${folds}: peak memory`, value: megabytes, unit: 'MB', target: 1000 },
    ];
  });
  return [
    { measure: '700 stations, 52 days: one γ', value: one.seconds, unit: 's', target: 3, reference: reading },
    ...optimised,
  ];
}
