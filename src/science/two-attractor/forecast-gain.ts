import { add, transpose, type Matrix } from '../../numerics/matrix';
import { multiply, multiplyTransposed, sandwich } from '../../numerics/products';
import { invertCovariance } from './gaussian';

/** What is known on the forecast attractor alone (Hodyss & Nichols 2.21, 2.22d-f). */
interface ForecastStatistics {
  Pf: Matrix;
  /** The covariance of the forecast with the state-dependent bias, and that of the bias. */
  Pfb: Matrix;
  Pbb: Matrix;
  /** The likelihood's covariance, averaged over the forecasts. */
  Rf: Matrix;
}

/** G₂ (2.23b). */
export function forecastGain({ Pf, Pfb, Pbb, Rf }: ForecastStatistics, Hf: Matrix): Matrix {
  const cross = multiply(Hf, Pfb);
  const innovation = [sandwich(Hf, Pf), cross, transpose(cross), Pbb].reduce((a, b) => add(a, b), Rf);
  return multiply(add(multiplyTransposed(Pf, Hf), Pfb), invertCovariance(innovation));
}
