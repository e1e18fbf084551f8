/** The files that a diagnosis offers for other programs. */
import { InputError } from '../../../language/input-error';
import type { Offer } from '../../../results/result';
import type { Diagnosis } from '../compute';
import { errorTableCsv } from '../figures/tables';
import { exportMatrix, matrixOffers } from './matrix';

const ERROR_TABLE: Offer = { id: 'errors', title: 'Error table (CSV)', suffix: '.errors.csv' };

export function offersOf({ groups, selected }: Diagnosis): Offer[] {
  const matrix = groups.at(selected)?.matrix;
  return [ERROR_TABLE, ...(matrix ? matrixOffers(matrix) : [])];
}

export async function contentOf(id: string, diagnosis: Diagnosis): Promise<string | Uint8Array> {
  if (id === ERROR_TABLE.id) return errorTableCsv(diagnosis);
  const matrix = diagnosis.groups.at(diagnosis.selected)?.matrix;
  if (matrix && matrixOffers(matrix).some((offer) => offer.id === id)) return exportMatrix(id, matrix);
  throw new InputError('kind', `There is no export "${id}".`, 'Choose one that the result offers.');
}
