import { toRows } from '../../../numerics/matrix';
import type { RawValues } from '../../kind';
import type { ProfileMatrix } from '../compute/matrix';

export function matrixValues({
  options,
  labels,
  omb,
  desroziers,
  estimate,
  reconditioned,
  final,
}: ProfileMatrix): RawValues {
  return {
    'matrix.labels': labels.every((label) => typeof label === 'number') ? labels : undefined,
    'matrix.pairs': toRows(omb.pairs),
    'matrix.omb': toRows(omb.covariance),
    'matrix.desroziersPairs': desroziers && toRows(desroziers.pairs),
    'matrix.desroziers': desroziers && toRows(estimate.matrix),
    'matrix.asymmetry': desroziers?.asymmetry,
    'matrix.eigenvalues': estimate.eigenvalues.toReversed(),
    'matrix.conditionNumber': estimate.conditionNumber,
    'matrix.reconditioned': reconditioned && toRows(reconditioned),
    'matrix.inflated': options.inflation === 1 ? undefined : toRows(final.matrix),
    'matrix.finalEigenvalues': final.eigenvalues.toReversed(),
    'matrix.finalConditionNumber': final.conditionNumber,
    'matrix.positiveDefinite': final.conditionNumber === undefined ? 0 : 1,
  };
}
