/** Ten million table rows in 100 files, summarised by group through the command line. */
import { temporaryFile } from '../support/files';
import { costOfCli, costOfNode } from '../support/process';
import type { Row } from '../support/rows';

const ROWS_PER_FILE = 100_000;

/** One day's synthetic departures: 5000 stations with 20 channels each. */
function writeDay(day: number): string {
  const time = new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
  const rows = Array.from({ length: ROWS_PER_FILE }, (_, i) => {
    const omb = Math.sin(i * i + day);
    return `${time},S${Math.floor(i / 20)},${i % 20},${omb.toFixed(4)},${(0.4 * omb).toFixed(4)}\n`;
  });
  return temporaryFile(`tables/${day}.csv`, `time,station,channel,omb,oma\n${rows.join('')}`);
}

function summarise(files: string[], ...flags: string[]) {
  const experiment = { kind: 'departures', data: { files }, groupBy: ['channel'] };
  return costOfCli(['run', temporaryFile('tables.reperr.json', experiment), ...flags], 1);
}

const SPLIT_LINES = `for (const file of process.argv.slice(1))
  for (const line of require('fs').readFileSync(file, 'utf8').split('\\n')) Number(line.split(',')[3]);`;

export default async function (): Promise<Row[]> {
  const files = Array.from({ length: 100 }, (_, day) => writeDay(day));
  // Each thread has its own memory, and a short run starts none, so growth is measured on one.
  const [ten, hundred] = [10, 100].map((count) => summarise(files.slice(0, count), '--threads', '1'));
  const all = summarise(files);
  const floor = costOfNode(['--input-type=commonjs', '--eval', SPLIT_LINES, ...files], 1);
  return [
    {
      measure: '10⁷ rows in 100 files: time',
      value: all.seconds,
      unit: 's',
      reference: { name: 'only splitting the lines', value: floor.seconds },
    },
    { measure: '10⁷ rows in 100 files: peak memory', value: all.megabytes, unit: 'MB' },
    {
      measure: '10⁷ rows in 100 files: peak memory on one thread',
      value: hundred.megabytes,
      unit: 'MB',
      target: Math.round(1.25 * ten.megabytes),
      reference: { name: '10 files', value: ten.megabytes },
    },
  ];
}
