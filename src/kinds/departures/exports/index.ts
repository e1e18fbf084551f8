/** The files that a diagnosis offers for other programs. */
import { InputError } from '../../../language/input-error';
import type { Offer } from '../../../results/result';
import type { Diagnosis } from '../compute';
import { errorTableCsv } from '../figures/tables';
import { exportMatrix, matrixOffers } from './matrix';
import { NETWORK, networkExperiment, offersNetwork } from './network';

const ERROR_TABLE: Offer = { id: 'errors', title: 'Error table (CSV)', suffix: '.errors.csv' };

export function offersOf({ groups, selected }: Diagnosis): Offer[] {
  const group = groups.at(selected);
  return [
    ERROR_TABLE,
    ...(offersNetwork(group) ? [NETWORK] : []),
    ...(group?.matrix ? matrixOffers(group.matrix) : []),
  ];
}

export async function contentOf(id: string, diagnosis: Diagnosis): Promise<string | Uint8Array> {
  if (id === ERROR_TABLE.id) return errorTableCsv(diagnosis);
  const group = diagnosis.groups.at(diagnosis.selected);
  const network = id === NETWORK.id && group && networkExperiment(group, diagnosis);
  if (network) return network;
  const matrix = group?.matrix;
  if (matrix && matrixOffers(matrix).some((offer) => offer.id === id)) return exportMatrix(id, matrix);
  throw new InputError('kind', `There is no export "${id}".`, 'Choose one that the result offers.');
}
