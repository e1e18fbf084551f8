import type { Label } from '../../../data/observations/observations';
import { diagonal, scale, symmetrise, type Matrix } from '../../../numerics/matrix';
import { crossCovariance, type CrossCovariance } from '../../../science/channels/cross-sums';
import { examine, type Examined } from '../../../science/channels/examine';
import { asymmetry, recondition } from '../../../science/channels/recondition';
import type { MatrixOptions } from '../schema/matrix';
import type { MatrixSums } from './matrix-sums';

export interface ProfileMatrix {
  options: MatrixOptions;
  labels: Label[];
  omb: CrossCovariance;
  /** As estimated, before it is made symmetric. It needs O−A for every label. */
  desroziers?: CrossCovariance & { asymmetry: number };
  withoutOma: Label[];
  /** Desroziers' estimate if there is one, else the covariance of O−B; and the profiles behind it. */
  estimate: Examined;
  pairs: Matrix;
  reconditioned?: Matrix;
  /** After any reconditioning and inflation. It is `estimate` itself if there is neither. */
  final: Examined;
}

function compareNames(a: Label, b: Label): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  return String(a).localeCompare(String(b), 'en', { numeric: true });
}

/** Each label's own mean is always removed. */
export function computeMatrix(sums: MatrixSums, options: MatrixOptions): ProfileMatrix | undefined {
  if (sums.labels.length === 0) return undefined;
  const order = [...sums.labels.keys()].sort((i, j) => compareNames(sums.labels[i], sums.labels[j]));
  const labels = order.map((i) => sums.labels[i]);
  const omb = crossCovariance(sums.omb, order);
  omb.covariance = symmetrise(omb.covariance);

  const paired = sums.desroziers && crossCovariance(sums.desroziers, order);
  const counts = paired && diagonal(paired.pairs);
  const withoutOma = labels.filter((_, i) => !counts?.[i]);
  const desroziers =
    paired && withoutOma.length === 0 ? { ...paired, asymmetry: asymmetry(paired.covariance) } : undefined;

  const { covariance, pairs } = desroziers ?? omb;
  const estimate = examine(symmetrise(covariance));
  const mendable = estimate.eigenvalues[labels.length - 1] > 0;
  const reconditioned =
    options.recondition && mendable ? recondition(estimate.matrix, options.recondition) : undefined;
  const changed = reconditioned !== undefined || options.inflation !== 1;
  const final = changed ? examine(scale(reconditioned ?? estimate.matrix, options.inflation ** 2)) : estimate;
  return { options, labels, omb, desroziers, withoutOma, estimate, pairs, reconditioned, final };
}

/** What the estimate is, for a sentence. */
export const subjectOf = ({ desroziers }: ProfileMatrix) => (desroziers ? 'R' : 'the covariance of O−B');
