/** The command line on a grid far too large for matrices, from start to exit. */
import { temporaryFile } from '../support/files';
import { costOfCli, costOfNode } from '../support/process';
import type { Row } from '../support/rows';

// The spectrum is wide enough that the model truncates it, so no term vanishes.
const EXPERIMENT = {
  kind: 'smoother',
  truth: { points: 2 ** 20, spectrum: { shape: 'gaussian', alpha: '1/3072' } },
  model: { points: 4096, beta: '1/1536' },
};

const ONE_TRANSFORM = `const fft = new (require('fft.js'))(2 ** 20);
fft.transform(new Float64Array(2 ** 21), new Float64Array(2 ** 21).fill(1));`;

export default async function (): Promise<Row[]> {
  const cost = costOfCli(['run', temporaryFile('large.reperr.json', EXPERIMENT)]);
  const floor = costOfNode(['--input-type=commonjs', '--eval', ONE_TRANSFORM]);
  const name = 'a process that does one FFT of length N';
  return [
    {
      measure: 'N = 2²⁰, M = 4096: time',
      value: cost.seconds,
      unit: 's',
      target: 2,
      reference: { name, value: floor.seconds },
    },
    {
      measure: 'N = 2²⁰, M = 4096: peak memory',
      value: cost.megabytes,
      unit: 'MB',
      target: 500,
      reference: { name, value: floor.megabytes },
    },
  ];
}
