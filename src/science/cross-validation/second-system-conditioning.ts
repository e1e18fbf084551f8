/** Analysing the stations first leaves a problem of the second system's size, with the same analysis. */
import { solveLower } from '../../numerics/cholesky';
import { addDiagonal, scale, subtract, type Matrix } from '../../numerics/matrix';
import { applyTransposed, transposedMultiply } from '../../numerics/products';
import { subtractVectors } from '../../numerics/vectors';
import type { Correlation } from '../correlation';
import type { Vectors } from '../spatial/geometry';
import { correlationBetween } from './network';
import { factorise } from './precision';

export interface Statistics {
  correlation: Correlation;
  varianceB: number;
  varianceO: number;
}

interface Observed {
  places: Vectors;
  omb: Float64Array;
}

/** The second system's departures from the analysis of the stations, and that analysis' error covariance. */
export interface Conditioned {
  departures: Float64Array;
  covariance: Matrix;
}

export function eliminateStations(stations: Observed, second: Observed, statistics: Statistics): Conditioned {
  const background = (rows: Vectors, columns: Vectors) =>
    scale(correlationBetween(statistics.correlation, rows, columns), statistics.varianceB);
  const lower = factorise(addDiagonal(background(stations.places, stations.places), statistics.varianceO));
  const cross = solveLower(lower, background(stations.places, second.places));
  return {
    departures: subtractVectors(second.omb, applyTransposed(cross, solveLower(lower, stations.omb))),
    covariance: subtract(background(second.places, second.places), transposedMultiply(cross, cross)),
  };
}
