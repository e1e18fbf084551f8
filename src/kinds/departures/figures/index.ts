import type { Figure } from '../../../figures/figure';
import { squaredUnit } from '../../../numerics/units';
import { mixesUnits } from '../../../observations/mixture';
import type { Diagnosis } from '../compute';
import { trialFigure } from './advice';
import { FEWEST_TO_DRAW, ofSelected } from './common';
import { groupFigures } from './groups';
import { laggedFigures } from './lagged';
import { matrixFigures } from './matrix';
import { pictureFigures } from './pictures';
import { spatialFigures } from './spatial';
import { splitFigure } from './split';

/** The experiment's own subject comes first: its matrix, its groups, or else its one group's pairs. */
export async function figuresOf(diagnosis: Diagnosis): Promise<Figure[]> {
  const group = diagnosis.groups.at(diagnosis.selected);
  const { leading, trailing } = groupFigures(diagnosis);
  if (!group || group.counts.used < FEWEST_TO_DRAW) return [...leading, ...trailing];
  const { spatial, matrix, unit } = group;
  const named = (figures: Figure[]) => figures.map((figure) => ofSelected(figure, diagnosis));
  const matrices = named(matrix ? matrixFigures(matrix, unit, diagnosis.naming) : []);
  if (mixesUnits(group.mixture)) return [...matrices, ...leading, ...trailing];
  const pairs = named(
    spatial
      ? [
          ...trialFigure(group),
          ...splitFigure(spatial, squaredUnit(unit)),
          ...spatialFigures(spatial, squaredUnit(unit)),
        ]
      : [],
  );
  const pictures = named([...(await pictureFigures(diagnosis)), ...laggedFigures(diagnosis)]);
  if (trailing.length > 0)
    return [...matrices, ...leading, ...pairs.slice(0, 1), ...trailing, ...pairs.slice(1), ...pictures];
  // Beside a matrix, a lone group's figures pool its channels.
  const own = [...leading, ...pictures].map((figure) =>
    matrices.length > 0 ? { ...figure, minor: true } : figure,
  );
  return [...matrices, ...pairs, ...own];
}
