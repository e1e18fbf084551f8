import type { Figure } from '../../../figures/figure';
import type { Progress } from '../../../numerics/progress';
import { FEWEST_ROWS } from '../../shared/drawing';
import type { Validation } from '../compute';
import type { ByDistance } from '../compute/distance';
import { passiveFigures } from './distance';
import { estimateFigure, geometryFigure, searchFigures } from './estimates';
import { mapFigures } from './maps';
import { secondSystemFigures } from './second-system';

export async function figuresOf(
  validation: Validation,
  byDistance: ByDistance,
  progress: Progress,
): Promise<Figure[]> {
  // The perceived error alone is no statistic of the rows.
  if (validation.shown.estimates.count < FEWEST_ROWS) return mapFigures(validation, progress);
  return [
    ...(validation.second ? secondSystemFigures(validation.second) : []),
    ...searchFigures(validation),
    estimateFigure(validation),
    ...(await mapFigures(validation, progress)),
    ...passiveFigures(validation, byDistance),
    geometryFigure(validation),
  ];
}
