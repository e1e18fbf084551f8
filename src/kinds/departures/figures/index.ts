import { squaredUnit } from '../../../figures/axis-label';
import type { Figure } from '../../../figures/figure';
import type { Diagnosis } from '../compute';
import { groupFigures, ofSelected } from './groups';
import { laggedFigures } from './lagged';
import { matrixFigures } from './matrix';
import { pictureFigures } from './pictures';
import { spatialFigures } from './spatial';

export async function figuresOf(diagnosis: Diagnosis): Promise<Figure[]> {
  const { spatial, matrix, unit } = diagnosis.groups.at(diagnosis.selected) ?? {};
  const { leading, trailing } = groupFigures(diagnosis);
  const covariances = [
    ...(spatial ? spatialFigures(spatial, squaredUnit(unit)) : []),
    ...(matrix ? matrixFigures(matrix, unit) : []),
  ];
  return [
    ...leading,
    ...covariances.map((figure) => ofSelected(figure, diagnosis)),
    ...(await pictureFigures(diagnosis)),
    ...laggedFigures(diagnosis),
    ...trailing,
  ];
}
