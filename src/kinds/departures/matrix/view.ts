import { squaredUnit } from '../../../figures/axis-label';
import { trace } from '../../../numerics/matrix';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Finding, Table, View } from '../../../results/result';
import { matrixFigures } from './figures';
import { subjectOf, type MatrixStudy, type Stage } from './study';

/** Above this, the asymmetry is worth a caution. */
const LARGE_ASYMMETRY = 0.2;

function sourceFinding({ labels, pairs, desroziers, options }: MatrixStudy): Finding {
  const fewest = pairs.data.reduce((least, count) => Math.min(least, count));
  const extent = `${formatCount(labels.length, options.across)}, with at least ${formatCount(fewest, 'profile')} an entry`;
  if (!desroziers) {
    const text = `The matrix (${extent}) is the covariance of O−B. That is HBHᵀ + R, not R: separating them needs O−A.`;
    return { text, tone: 'caution' };
  }
  const text = `Desroziers' R relates ${extent}. Its asymmetry was ${formatPercent(desroziers.asymmetry)}.`;
  return {
    text,
    tone: desroziers.asymmetry > LARGE_ASYMMETRY || fewest < labels.length ? 'caution' : undefined,
  };
}

function stateOf({ conditionNumber }: Stage): string {
  if (conditionNumber === undefined) return 'not positive definite';
  return `positive definite, with a condition number of ${formatNumber(conditionNumber)}`;
}

function conditionFinding(study: MatrixStudy): Finding {
  const { estimate, final, reconditioned, options } = study;
  const sentences = [`As estimated, ${subjectOf(study)} is ${stateOf(estimate)}.`];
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

function stageTable({ estimate, final }: MatrixStudy, unit?: string): Table {
  const row = (name: string, { eigenvalues, conditionNumber }: Stage) => [
    name,
    eigenvalues[0],
    eigenvalues[eigenvalues.length - 1],
    conditionNumber ?? null,
    conditionNumber === undefined ? 'no' : 'yes',
  ];
  return {
    id: 'matrix-conditioning',
    title: 'Conditioning of the matrix',
    columns: [
      { label: 'Matrix' },
      { label: 'Least eigenvalue', unit },
      { label: 'Greatest eigenvalue', unit },
      { label: 'Condition number' },
      { label: 'Positive definite' },
    ],
    rows: [row('Estimated', estimate), ...(final === estimate ? [] : [row('Final', final)])],
  };
}

export function matrixView(study: MatrixStudy, unit?: string): View {
  return {
    findings: [sourceFinding(study), conditionFinding(study)],
    figures: matrixFigures(study, unit),
    tables: [stageTable(study, squaredUnit(unit))],
  };
}
