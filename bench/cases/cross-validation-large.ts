/** 20,000 stations by local analyses, spread evenly and in towns, through the command line. */
import { largeNetwork } from '../../test/support/large-network';
import { toTable } from '../../test/support/station-network';
import { temporaryFile } from '../support/files';
import { costOfCli } from '../support/process';
import type { Row } from '../support/rows';

const TRUTH = { stations: 22_000, presence: 10 / 11, times: 12, side: 4000, length: 130, ratio: 0.8 };
const JOBS = [
  { name: 'even, leave-one-out', towns: 0, folds: 'leave-one-out' },
  { name: 'in towns, 3 folds', towns: 60, folds: 3 },
];

function measure({ name, towns, folds }: (typeof JOBS)[number]): Row[] {
  const experiment = {
    kind: 'cross-validation',
    data: { files: [temporaryFile('large.csv', toTable(largeNetwork({ ...TRUTH, towns }).rows))] },
    removeMean: 'group',
    correlation: { shape: 'soar', length: TRUTH.length },
    ratio: TRUTH.ratio,
    folds,
  };
  const { seconds, megabytes, output } = costOfCli(
    ['run', temporaryFile('large.reperr.json', experiment), '--json'],
    1,
  );
  const [{ values }] = (JSON.parse(output) as { cases: { values: Record<string, number> }[] }).cases;
  const error = values['localError.crossValidation'] / values['analysisVariance.crossValidation'];
  return [
    { measure: `20,000 stations, 12 days, ${name}`, value: seconds, unit: 's', target: 60 },
    { measure: '  peak memory', value: megabytes, unit: 'MB', target: 1500 },
    { measure: '  stated error of the analysis variance', value: 100 * error, unit: '%' },
  ];
}

export default async function (): Promise<Row[]> {
  return JOBS.flatMap(measure);
}
