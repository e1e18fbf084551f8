import { lessSquaresOfSolution } from '../../numerics/cholesky';
import { partOf, type Progress } from '../../numerics/progress';
import { pickVectors } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import { putCellRows, type Cells } from './local/cells';
import { correlationBetween } from './network';
import { factorise, innovationCovariance, type Weighting } from './precision';

const POINTS_AT_ONCE = 256;

/** The diagonal of A = B − BHᵀ(HBHᵀ + R)⁻¹HB (23) at any points, in units of σ_b². */
export function perceivedMap(
  stations: Vectors,
  points: Vectors,
  weighting: Weighting,
  progress: Progress,
  cells?: Cells,
): Float64Array {
  const split = stations[0].length / (stations[0].length + 3 * points[0].length);
  const factor = factorise(innovationCovariance(stations, weighting, cells), partOf(progress, 0, split));
  const field = new Float64Array(points[0].length);
  for (let first = 0; first < field.length; first += POINTS_AT_ONCE) {
    progress(split + ((1 - split) * first) / field.length);
    const some = Array.from({ length: Math.min(POINTS_AT_ONCE, field.length - first) }, (_, k) => first + k);
    const targets = pickVectors(points, some);
    const cross = correlationBetween(weighting.correlation, stations, targets);
    if (cells) putCellRows(cross, cells, weighting.correlation, targets);
    field.set(lessSquaresOfSolution(1, factor, cross), first);
  }
  return field;
}
