/** Analysing the stations first leaves a problem of the second system's size, with the same analysis. */
import { solveLower } from '../../numerics/cholesky';
import { addDiagonal, scale, subtract, type Matrix } from '../../numerics/matrix';
import { applyTransposed, transposedMultiply } from '../../numerics/products';
import { noProgress, partOf } from '../../numerics/progress';
import { pick, subtractVectors } from '../../numerics/vectors';
import type { Correlation } from '../correlation';
import { pickVectors } from '../spatial/chords';
import type { Vectors } from '../spatial/geometry';
import { hierarchyOf, surroundingsOf } from './local/surroundings';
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

export function eliminateStations(
  stations: Observed,
  second: Observed,
  statistics: Statistics,
  progress = noProgress,
): Conditioned {
  const background = (rows: Vectors, columns: Vectors) =>
    scale(correlationBetween(statistics.correlation, rows, columns), statistics.varianceB);
  const lower = factorise(
    addDiagonal(background(stations.places, stations.places), statistics.varianceO),
    partOf(progress, 0, 0.7),
  );
  const cross = solveLower(lower, background(stations.places, second.places));
  return {
    departures: subtractVectors(second.omb, applyTransposed(cross, solveLower(lower, stations.omb))),
    covariance: subtract(background(second.places, second.places), transposedMultiply(cross, cross)),
  };
}

/** So many of the stations round the second system. Leaving stations out adds noise to its R, but no bias. */
export function stationsRound(stations: Observed, second: Observed, count: number): Observed {
  if (stations.omb.length <= count) return stations;
  const taken = surroundingsOf(second.places, stations.places, hierarchyOf(stations.places).scales, count);
  return { places: pickVectors(stations.places, taken), omb: pick(stations.omb, taken) };
}
