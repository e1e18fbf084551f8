/** What a small run of the command line costs beyond Node's own start. */
import { temporaryFile } from '../support/files';
import { PAPER } from '../support/paper';
import { costOfCli, costOfNode } from '../support/process';
import type { Row } from '../support/rows';

export default function (): Promise<Row[]> {
  const node = 1000 * costOfNode([temporaryFile('empty.cjs', '')], 15).seconds;
  const value = 1000 * costOfCli(['run', temporaryFile('paper.reperr.json', PAPER)], 15).seconds - node;
  const reference = { name: "Node's start", value: node };
  return Promise.resolve([
    { measure: "The paper's smoother, beyond Node's start", value, unit: 'ms', target: 150, reference },
  ]);
}
