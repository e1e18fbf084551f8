import { InputError } from '../../../language/input-error';
import { symmetricEigenvalues } from '../../../numerics/eigen';
import { toRows } from '../../../numerics/matrix';
import { toCsv } from '../../../results/csv';
import type { Offer } from '../../../results/result';
import { isPositiveDefinite } from '../../../science/channels/recondition';
import type { ProfileMatrix } from '../compute/matrix';
import { indefiniteness } from '../findings/matrix-warnings';

const R_CSV: Offer = { id: 'r-csv', title: 'R as CSV', suffix: '.R.csv' };
const R_JEDI: Offer = { id: 'r-jedi', title: 'R as NetCDF for JEDI', suffix: '.R.nc4' };
const OMB_CSV: Offer = {
  id: 'omb-csv',
  title: 'The covariance of O−B as CSV',
  suffix: '.omb-covariance.csv',
};

/** JEDI relates channels by their numbers, or variables by their names. */
function suitsJedi({ options, labels }: ProfileMatrix): boolean {
  if (options.across === 'variable') return true;
  return options.across === 'channel' && labels.every((label) => label === (Number(label) | 0));
}

async function asJedi(matrix: ProfileMatrix): Promise<Uint8Array> {
  const { labels, final, options } = matrix;
  if (!suitsJedi(matrix)) {
    const cause = 'JEDI reads an R between numbered channels or between variables only.';
    throw new InputError('matrix.across', cause, 'Export this one as CSV.');
  }
  const data = Float32Array.from(final.matrix.data);
  const rounded = { ...final.matrix, data: Float64Array.from(data) };
  if (!data.every(Number.isFinite) || !isPositiveDefinite(symmetricEigenvalues(rounded))) {
    const cause = 'R is not positive definite in the single precision that JEDI reads.';
    throw new InputError('matrix', cause, 'Recondition it to a smaller conditionNumber.');
  }
  const { writeJediR } = await import('../../../data/writers/jedi-r');
  return writeJediR(options.across === 'channel' ? 'channel' : 'variable', labels, data);
}

export function matrixOffers(matrix: ProfileMatrix): Offer[] {
  if (!matrix.desroziers) return [OMB_CSV];
  return suitsJedi(matrix) ? [R_CSV, R_JEDI] : [R_CSV];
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
  return id === R_JEDI.id ? await asJedi(matrix) : asCsv(matrix);
}
