/** The command line on 100 MB DART files, from start to exit. */
import { appendFileSync, statSync } from 'node:fs';
import { syntheticSequence, textHeader, textRecord } from '../../test/support/dart-file';
import { temporaryFile } from '../support/files';
import { costOfCli, costOfNode } from '../support/process';
import type { Row } from '../support/rows';

const BYTES = 100e6;
const BATCH = 1000;

const COUNT_LINES = `let lines = 0;
require('node:fs').createReadStream(process.argv[1], { highWaterMark: 1 << 18 }).on('data', (chunk) => {
  for (let i = 0; i < chunk.length; i++) if (chunk[i] === 10) lines++;
});`;

function writeSequence(members: number): string {
  const sample = syntheticSequence(1, { members });
  const batches = Math.ceil(BYTES / textRecord(sample.rows[0], 0).length / BATCH);
  const path = temporaryFile(`obs_seq.${members}.final`, textHeader(sample, batches * BATCH));
  for (let batch = 0; batch < batches; batch++) {
    const { rows } = syntheticSequence(BATCH, { members, seed: batch });
    appendFileSync(path, rows.map((row, i) => textRecord(row, batch * BATCH + i)).join(''));
  }
  return path;
}

/** @param share Of the speed of counting the lines, as the target; by default it is 100 MB/s. */
function measure(label: string, members: number, share?: number): Row[] {
  const path = writeSequence(members);
  const experiment = { kind: 'departures', data: { files: [path] }, groupBy: ['type'] };
  const cost = costOfCli(['run', temporaryFile('dart.reperr.json', experiment)]);
  const floor = costOfNode(['--input-type=commonjs', '--eval', COUNT_LINES, path]);
  const megabytes = statSync(path).size / 1e6;
  const name = 'a process that counts its lines';
  return [
    {
      measure: `100 MB, ${label}: speed`,
      value: megabytes / cost.seconds,
      unit: 'MB/s',
      target: share === undefined ? 100 : undefined,
      higherIsBetter: true,
      reference: { name, value: megabytes / floor.seconds },
    },
    ...(share === undefined
      ? []
      : [
          {
            measure: `100 MB, ${label}: share of the speed of counting its lines`,
            value: floor.seconds / cost.seconds,
            unit: '×',
            target: share,
            higherIsBetter: true,
          },
        ]),
    {
      measure: `100 MB, ${label}: peak memory`,
      value: cost.megabytes,
      unit: 'MB',
      target: 200,
      reference: { name, value: floor.megabytes },
    },
  ];
}

export default async function (): Promise<Row[]> {
  return [...measure('80 members', 80), ...measure('5 copies', 0, 0.7)];
}
