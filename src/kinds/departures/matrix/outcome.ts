import type { Label } from '../../../data/observations/observations';
import { diagonal, toRows } from '../../../numerics/matrix';
import { formatCount, formatList, formatNumber } from '../../../numerics/wording';
import type { RawValues } from '../../kind';
import { subjectOf, type MatrixStudy } from './study';
import type { MatrixSums } from './sums';

const isNumber = (label: Label) => typeof label === 'number';

function listSome(labels: Label[]): string {
  const names = labels.map(String);
  return formatList(names.length > 8 ? [...names.slice(0, 6), `${names.length - 6} more`] : names);
}

export function matrixValues(study: MatrixStudy): RawValues {
  const { labels, omb, desroziers, estimate, reconditioned, final } = study;
  return {
    'matrix.labels': labels.every(isNumber) ? labels : undefined,
    'matrix.pairs': toRows(omb.pairs),
    'matrix.omb': toRows(omb.covariance),
    'matrix.desroziersPairs': desroziers && toRows(desroziers.pairs),
    'matrix.desroziers': desroziers && toRows(estimate.matrix),
    'matrix.asymmetry': desroziers?.asymmetry,
    'matrix.eigenvalues': estimate.eigenvalues.toReversed(),
    'matrix.conditionNumber': estimate.conditionNumber,
    'matrix.reconditioned': reconditioned && toRows(reconditioned),
    'matrix.inflated': study.options.inflation === 1 ? undefined : toRows(final.matrix),
    'matrix.finalEigenvalues': final.eigenvalues.toReversed(),
    'matrix.finalConditionNumber': final.conditionNumber,
    'matrix.positiveDefinite': final.conditionNumber === undefined ? 0 : 1,
  };
}

export function rowWarnings({ labels, repeated, unlabelled }: MatrixSums, across: string): string[] {
  return [
    unlabelled > 0 &&
      `The matrix leaves out ${formatCount(unlabelled, 'row')} with no profile or no ${across}.`,
    repeated > 0 &&
      `The matrix leaves out ${formatCount(repeated, 'row')} whose profile has that ${across} already; the first is used. Check that each profile has its own label.`,
    labels.length === 0 && `No used row has a profile and a ${across}, so there is no matrix.`,
    labels.length === 1 && `The matrix has only one ${across}. If groupBy has "${across}", take it out.`,
  ].filter((warning) => warning !== false);
}

/** Why the final matrix is not positive definite, and what to do. */
export function indefiniteness(study: MatrixStudy): [cause: string, fix: string] {
  const { eigenvalues } = study.final;
  const cause = `The matrix for ${subjectOf(study)} is not positive definite: its least eigenvalue is ${formatNumber(eigenvalues[0])}.`;
  if (eigenvalues[eigenvalues.length - 1] <= 0) {
    return [
      cause,
      'None is positive, so it cannot be reconditioned: check the departures, or use more profiles.',
    ];
  }
  return [cause, study.reconditioned ? 'Use a smaller conditionNumber.' : 'Add "recondition" to "matrix".'];
}

export function matrixWarnings(study: MatrixStudy): string[] {
  const { labels, withoutOma, pairs, estimate, final } = study;
  const { across } = study.options;
  const unrelated = pairs.data.filter((count) => count === 0).length / 2;
  const variances = diagonal(estimate.matrix);
  const negative = labels.filter((_, i) => variances[i] < 0);
  return [
    !labels.every(isNumber) &&
      `matrix.labels is left out, since they are text. They run: ${listSome(labels)}.`,
    withoutOma.length > 0 &&
      withoutOma.length < labels.length &&
      `There is no O−A for ${across} ${listSome(withoutOma)}, so the matrix is the covariance of O−B, not R. Filter those out to estimate R for the rest.`,
    unrelated > 0 &&
      `No profile is shared by ${formatCount(unrelated, 'pair')} of ${across}s. Those covariances are unknown, and 0 stands in for them.`,
    negative.length > 0 && `The estimated variance is negative for ${across} ${listSome(negative)}.`,
    final.conditionNumber === undefined && indefiniteness(study).join(' '),
  ].filter((warning) => warning !== false);
}
