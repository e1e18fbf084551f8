import { trace } from '../../../numerics/matrix';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { Examined } from '../../../science/channels/examine';
import { FEWEST_TO_JUDGE } from '../compute/conditions';
import { subjectOf, type ProfileMatrix } from '../compute/matrix';

/** Above this, the asymmetry is worth a caution. */
const LARGE_ASYMMETRY = 0.2;

export const CONDITION =
  "The correlations are diagnosed, if B is right and observation errors are uncorrelated with the background's: a wrong B invents them.";

function sourceFinding({ labels, pairs, desroziers, options }: ProfileMatrix): Finding {
  const fewest = pairs.data.reduce((least, count) => Math.min(least, count));
  const extent = `${formatCount(labels.length, options.across)}, with at least ${formatCount(fewest, 'profile')} an entry`;
  if (!desroziers) {
    const text = `The matrix (${extent}) is the covariance of O−B. That is HBHᵀ + R, not R: separating them needs O−A.`;
    return { text, tone: 'caution' };
  }
  if (fewest < FEWEST_TO_JUDGE)
    return {
      text: `Desroziers' R relates ${extent}: too few to conclude anything from such an entry. ${CONDITION}`,
    };
  const text = `Desroziers' R relates ${extent}. ${CONDITION} The asymmetry was ${formatPercent(desroziers.asymmetry)}.`;
  return {
    text,
    tone: desroziers.asymmetry > LARGE_ASYMMETRY || fewest < labels.length ? 'caution' : undefined,
  };
}

function stateOf({ conditionNumber }: Examined): string {
  if (conditionNumber === undefined) return 'not positive definite';
  return `positive definite, with a condition number of ${formatNumber(conditionNumber)}`;
}

function conditionFinding(matrix: ProfileMatrix): Finding {
  const { estimate, final, reconditioned, options } = matrix;
  const sentences = [`As estimated, ${subjectOf(matrix)} is ${stateOf(estimate)}.`];
  if (reconditioned === estimate.matrix) sentences.push('It needs no reconditioning.');
  else if (reconditioned) {
    const growth = trace(reconditioned) / trace(estimate.matrix) - 1;
    const cost = growth > 0 ? `, at the cost of ${formatPercent(growth)} more variance` : '';
    sentences.push(`Reconditioned, it is ${stateOf(final)}${cost}.`);
  }
  if (options.inflation !== 1)
    sentences.push(`Inflation multiplies it by ${formatNumber(options.inflation ** 2)}.`);
  return { text: sentences.join(' '), tone: final.conditionNumber === undefined ? 'caution' : undefined };
}

export const matrixFindings = (matrix: ProfileMatrix): Finding[] => [
  sourceFinding(matrix),
  conditionFinding(matrix),
];
