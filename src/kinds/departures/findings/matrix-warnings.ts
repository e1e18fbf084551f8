import type { Label } from '../../../data/observations/observations';
import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { diagonal } from '../../../numerics/matrix';
import { formatCount, formatList, formatNumber } from '../../../numerics/wording';
import { subjectOf, type ProfileMatrix } from '../compute/matrix';
import type { MatrixSums } from '../compute/matrix-sums';

const isNumber = (label: Label) => typeof label === 'number';

function listSome(labels: Label[]): string {
  const names = labels.map(String);
  return formatList(names.length > 8 ? [...names.slice(0, 6), `${names.length - 6} more`] : names);
}

export function rowWarnings({ labels, repeated, unlabelled }: MatrixSums, across: string): Warning[] {
  return warningsAmong(
    unlabelled > 0 &&
      caution(
        'unlabelled-rows',
        `The matrix leaves out ${formatCount(unlabelled, 'row')} with no profile or no ${across}.`,
      ),
    repeated > 0 &&
      caution(
        'repeated-labels',
        `The matrix leaves out ${formatCount(repeated, 'row')} whose profile has that ${across} already. The first is used. Check that each profile has its own label.`,
      ),
    labels.length === 0 &&
      caution('no-matrix', `No used row has a profile and a ${across}, so there is no matrix.`),
    labels.length === 1 &&
      caution('one-label', `The matrix has only one ${across}. If "groupBy" has "${across}", take it out.`),
  );
}

/** Why the final matrix is not positive definite, and what to do. */
export function indefiniteness(matrix: ProfileMatrix): [cause: string, fix: string] {
  const { eigenvalues } = matrix.final;
  const cause = `The matrix for ${subjectOf(matrix)} is not positive definite. Its least eigenvalue is ${formatNumber(eigenvalues[0])}.`;
  if (eigenvalues[eigenvalues.length - 1] <= 0) {
    return [
      cause,
      'None is positive, so it cannot be reconditioned: check the departures, or use more profiles.',
    ];
  }
  return [
    cause,
    matrix.reconditioned ? 'Use a smaller "conditionNumber".' : 'Add "recondition" to "matrix".',
  ];
}

export function matrixWarnings(matrix: ProfileMatrix): Warning[] {
  const { labels, withoutOma, pairs, estimate, final } = matrix;
  const { across } = matrix.options;
  const unknown = pairs.data.filter((count) => count === 0).length / 2;
  const variances = diagonal(estimate.matrix);
  const negative = labels.filter((_, i) => variances[i] < 0);
  return warningsAmong(
    !labels.every(isNumber) &&
      note(
        'text-labels',
        `The matrix's labels are text, so they are not among the values. They run: ${listSome(labels)}.`,
      ),
    withoutOma.length > 0 &&
      withoutOma.length < labels.length &&
      caution(
        'labels-without-analysis',
        `The matrix is the covariance of O−B, not R. There is no O−A for ${across} ${listSome(withoutOma)}. Filter those out to estimate R for the rest.`,
      ),
    unknown > 0 &&
      caution(
        'unknown-covariances',
        `No profile is shared by ${formatCount(unknown, 'pair')} of ${across}s. Those covariances are unknown, and 0 stands in for them.`,
      ),
    negative.length > 0 &&
      caution(
        'negative-matrix-variance',
        `The estimated variance is negative for ${across} ${listSome(negative)}.`,
      ),
    final.conditionNumber === undefined && caution('indefinite-matrix', indefiniteness(matrix).join(' ')),
  );
}
