/** Computing alone, from text to figures, in a warm process such as the editor's worker. */
import { Matrix } from 'ml-matrix';
import { PAPER } from '../support/paper';
import type { Row } from '../support/rows';
import { compute, timeOf } from '../support/timing';

export default async function (): Promise<Row[]> {
  const n = PAPER.truth.points;
  const dense = Matrix.from1DArray(
    n,
    n,
    Array.from({ length: n * n }, (_, i) => Math.sin(i)),
  );
  const reference = {
    name: `one ${n} × ${n} product in ml-matrix`,
    value: await timeOf(() => dense.mmul(dense), { runs: 9, warmUps: 3 }),
  };
  const value = await timeOf(() => compute(PAPER));
  return [{ measure: "The paper's experiment", value, unit: 'ms', target: 5, reference }];
}
