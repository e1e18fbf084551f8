/** The dense kernels at n = 1000, on one thread. */
import { execFileSync } from 'node:child_process';
import { cholesky, solveLower } from '../../src/numerics/cholesky';
import { symmetricEigen } from '../../src/numerics/eigen';
import { gram, multiply } from '../../src/numerics/products';
import { createRandom } from '../../src/numerics/random';
import { ENVIRONMENT, pythonWith, scriptPath } from '../support/python';
import type { Row } from '../support/rows';
import { timeOf } from '../support/timing';

const N = 1000;

export default async function (): Promise<Row[]> {
  const random = createRandom(1, 'kernels');
  const [a, b] = [0, 1].map(() => ({
    rows: N,
    cols: N,
    data: Float64Array.from({ length: N * N }, () => random.normal()),
  }));
  const s = gram(a);
  const factor = cholesky(s);
  if (!factor) throw new Error('The test matrix is singular.');
  const time = (work: () => unknown) => timeOf(work, { runs: 9, warmUps: 3 });
  const python = pythonWith('numpy');
  const env = { ...process.env, ...ENVIRONMENT, OPENBLAS_NUM_THREADS: '1' };
  const rateWith = (more = {}) =>
    python ? Number(execFileSync(python, [scriptPath('product')], { env: { ...env, ...more } })) : 0;
  // WebAssembly has 128-bit vectors and no fused multiply-add, so the ratio depends on the processor's widest.
  const [blas, avx2] = [rateWith(), process.arch === 'x64' && rateWith({ OPENBLAS_CORETYPE: 'Haswell' })];
  const rate = 2000 / (await timeOf(() => multiply(a, b), { runs: 15, warmUps: 10 }));
  const against = blas && {
    target: Number((blas / 3).toPrecision(3)),
    reference: { name: 'one thread of OpenBLAS', value: blas },
  };
  return [
    {
      measure: 'Product',
      value: rate,
      unit: 'GFLOP/s',
      higherIsBetter: true,
      ...against,
    },
    ...(avx2
      ? [
          {
            measure: '  the same',
            value: rate,
            unit: 'GFLOP/s',
            reference: { name: 'its AVX2 kernels', value: avx2 },
          },
        ]
      : []),
    { measure: 'Cholesky', value: await time(() => cholesky(s)), unit: 'ms' },
    {
      measure: 'Triangular solve, 1000 right sides',
      value: await time(() => solveLower(factor, b)),
      unit: 'ms',
    },
    { measure: 'Eigenvalues and eigenvectors', value: await time(() => symmetricEigen(s)), unit: 'ms' },
  ];
}
