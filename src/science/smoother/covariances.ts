/** The covariances of §3, between observations. */
import { partOf, type Progress } from '../../numerics/progress';
import { addAll, type Covariance, type NetworkAlgebra } from './network';
import { operatorResponse, unresolvedVariances, type OperatorName, type System } from './system';

/** Those that do not depend on the forecast's observation operator. */
export interface TrueCovariances {
  /** R_i. */
  instrument: Covariance;
  /** H P_t Hᵀ + R_i. */
  innovation: Covariance;
  /** R_f − R_i (4.10). */
  representation: Covariance;
}

export interface ForecastCovariances {
  /** P_f H_fᵀ, as a gain's numerator. */
  PfHf: Float64Array;
  /** P_fb (3.5b), likewise. */
  Pfb: Float64Array;
  /** H_f P_f H_fᵀ. */
  forecast: Covariance;
  /** P_bb: the covariance of the bias (H S† − H_f) x_f of (4.12). */
  bias: Covariance;
  /** R*_f − R_i, as the sum of its four parts in (3.5d). */
  effective: Covariance;
}

export function trueCovariances(
  system: System,
  network: NetworkAlgebra,
  sigma: number,
  progress: Progress,
): TrueCovariances {
  const instrument = network.noise(sigma);
  return {
    instrument,
    innovation: addAll(network.covariance(system.gamma, partOf(progress, 0, 0.5)), instrument),
    representation: network.covariance(unresolvedVariances(system), partOf(progress, 0.5, 1)),
  };
}

export function forecastCovariances(
  system: System,
  network: NetworkAlgebra,
  operator: OperatorName,
  { representation }: TrueCovariances,
  progress: Progress,
): ForecastCovariances {
  const { gamma, s, resolved } = system;
  const h = operatorResponse(system, operator);
  const b = resolved.map((kept, i) => kept - h[i]);
  const product = (left: Float64Array, right: Float64Array) =>
    left.map((value, i) => value * gamma[i] * right[i]);
  const bias = network.covariance(product(b, b), partOf(progress, 0, 1 / 3));
  // H_f P_fb, which is symmetric here.
  const cross = network.covariance(product(h, b), partOf(progress, 1 / 3, 2 / 3));
  return {
    PfHf: product(s, h),
    Pfb: product(s, b),
    forecast: network.covariance(product(h, h), partOf(progress, 2 / 3, 1)),
    bias,
    effective: addAll(cross, cross, bias, representation),
  };
}
