import type { MatrixWriter } from '../../../data/writers/matrix-writer';
import { MATRIX_WRITERS } from '../../../data/writers/matrix-writers';
import { InputError } from '../../../language/input-error';
import { symmetricEigenvalues } from '../../../numerics/eigen';
import { toRows } from '../../../numerics/matrix';
import { toCsv } from '../../../results/csv';
import type { Offer } from '../../../results/result';
import { isPositiveDefinite } from '../../../science/channels/recondition';
import type { ProfileMatrix } from '../compute/matrix';
import { indefiniteness } from '../findings/matrix-warnings';

const R_CSV: Offer = { id: 'r-csv', title: 'R as CSV', suffix: '.R.csv' };
const OMB_CSV: Offer = {
  id: 'omb-csv',
  title: 'The covariance of O−B as CSV',
  suffix: '.omb-covariance.csv',
};

async function asFile(writer: MatrixWriter, { labels, final, options }: ProfileMatrix): Promise<Uint8Array> {
  const objection = writer.objection(options.across, labels);
  if (objection) throw new InputError('matrix.across', objection, 'Export this one as CSV.');
  const data = Float32Array.from(final.matrix.data);
  const rounded = { ...final.matrix, data: Float64Array.from(data) };
  if (!data.every(Number.isFinite) || !isPositiveDefinite(symmetricEigenvalues(rounded))) {
    const cause = `R is not positive definite in the single precision that ${writer.program} reads.`;
    throw new InputError('matrix', cause, 'Recondition it to a smaller conditionNumber.');
  }
  return writer.write(options.across, labels, data);
}

export function matrixOffers({ desroziers, options, labels }: ProfileMatrix): Offer[] {
  if (!desroziers) return [OMB_CSV];
  const suited = MATRIX_WRITERS.filter((writer) => !writer.objection(options.across, labels));
  return [R_CSV, ...suited.map(({ id, title, suffix }) => ({ id, title, suffix }))];
}

function asCsv({ labels, final, options }: ProfileMatrix): string {
  return toCsv([[options.across, ...labels], ...toRows(final.matrix).map((row, i) => [labels[i], ...row])]);
}

/** The final matrix, as one of the files on offer. An R that is not positive definite is refused. */
export async function exportMatrix(id: string, matrix: ProfileMatrix): Promise<string | Uint8Array> {
  if (!matrix.desroziers) {
    if (id === OMB_CSV.id) return asCsv(matrix);
    throw new InputError(
      'matrix',
      'Without O−A there is only the covariance of O−B, which is not R.',
      'Give files that hold the analysis too.',
    );
  }
  if (matrix.final.conditionNumber === undefined) throw new InputError('matrix', ...indefiniteness(matrix));
  const writer = MATRIX_WRITERS.find((each) => each.id === id);
  return writer ? await asFile(writer, matrix) : asCsv(matrix);
}
