/** The `matrix` part of `departures`: add whole profiles of a group to its sums, then report or export. */
import type { Offer, View } from '../../../results/result';
import type { RawCase } from '../../kind';
import { matrixOffers } from './export';
import type { MatrixOptions } from './field';
import { matrixValues, matrixWarnings, rowWarnings } from './outcome';
import { studyMatrix } from './study';
import type { MatrixSums } from './sums';
import { matrixView } from './view';

export { exportMatrix } from './export';
export { checkMatrix, matrixField, type MatrixOptions } from './field';
export { addMatrix, emptyMatrix, mergeMatrix, type MatrixSums } from './sums';

/** Each label's own mean is always removed. `exports` are the files that `exportMatrix` can give. */
export function reportMatrix(
  sums: MatrixSums,
  options: MatrixOptions,
  { detail, unit }: { detail?: boolean; unit?: string } = {},
): RawCase & { view?: View; exports: Offer[] } {
  const study = studyMatrix(sums, options);
  const warnings = rowWarnings(sums, options.across);
  if (!study) return { values: {}, warnings, exports: [] };
  return {
    values: matrixValues(study),
    warnings: [...warnings, ...matrixWarnings(study)],
    view: detail ? matrixView(study, unit) : undefined,
    exports: matrixOffers(study),
  };
}
