import type { Figure } from '../../../figures/figure';
import { squaredUnit } from '../../../numerics/units';
import type { Diagnosis } from '../compute';
import { trialFigure } from './advice';
import { groupFigures, ofSelected } from './groups';
import { laggedFigures } from './lagged';
import { matrixFigures } from './matrix';
import { pictureFigures } from './pictures';
import { spatialFigures } from './spatial';
import { splitFigure } from './split';

export async function figuresOf(diagnosis: Diagnosis): Promise<Figure[]> {
  const group = diagnosis.groups.at(diagnosis.selected);
  const { spatial, matrix, unit } = group ?? {};
  const answers = group && spatial ? [...trialFigure(group), ...splitFigure(spatial, squaredUnit(unit))] : [];
  const { leading, trailing } = groupFigures(diagnosis);
  const covariances = [
    ...(spatial ? spatialFigures(spatial, squaredUnit(unit)) : []),
    ...(matrix ? matrixFigures(matrix, unit) : []),
  ];
  return [
    ...answers.map((figure) => ofSelected(figure, diagnosis)),
    ...leading,
    ...covariances.map((figure) => ofSelected(figure, diagnosis)),
    ...(await pictureFigures(diagnosis)),
    ...laggedFigures(diagnosis),
    ...trailing,
  ];
}
