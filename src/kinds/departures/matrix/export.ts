import { InputError } from '../../../language/input-error';
import { toRows } from '../../../numerics/matrix';
import { toCsv } from '../../../results/csv';
import type { Offer } from '../../../results/result';
import type { MatrixOptions } from './field';
import { asJedi, suitsJedi } from './jedi';
import { indefiniteness } from './outcome';
import { studyMatrix, type MatrixStudy } from './study';
import type { MatrixSums } from './sums';

const R_CSV: Offer = { id: 'r-csv', title: 'R as CSV', suffix: '.R.csv' };
const R_JEDI: Offer = { id: 'r-jedi', title: 'R as NetCDF for JEDI', suffix: '.R.nc4' };
const OMB_CSV: Offer = {
  id: 'omb-csv',
  title: 'The covariance of O−B as CSV',
  suffix: '.omb-covariance.csv',
};

export function matrixOffers(study: MatrixStudy): Offer[] {
  if (!study.desroziers) return [OMB_CSV];
  return suitsJedi(study) ? [R_CSV, R_JEDI] : [R_CSV];
}

function asCsv({ labels, final, options }: MatrixStudy): string {
  return toCsv([[options.across, ...labels], ...toRows(final.matrix).map((row, i) => [labels[i], ...row])]);
}

/** The final matrix, as one of the files on offer. An R that is not positive definite is refused. */
export async function exportMatrix(
  id: string,
  sums: MatrixSums,
  options: MatrixOptions,
): Promise<string | Uint8Array> {
  const study = studyMatrix(sums, options);
  if (!study)
    throw new InputError('matrix', 'There is no matrix to export.', 'Check that the rows have a profile.');
  if (!study.desroziers) {
    if (id === OMB_CSV.id) return asCsv(study);
    throw new InputError(
      'matrix',
      'Without O−A there is only the covariance of O−B, which is not R.',
      'Give files that hold the analysis too.',
    );
  }
  if (study.final.conditionNumber === undefined) throw new InputError('matrix', ...indefiniteness(study));
  return id === R_JEDI.id ? await asJedi(study) : asCsv(study);
}
