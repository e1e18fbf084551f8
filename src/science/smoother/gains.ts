/** The optimal gain in its three forms, the simpler gains, and the true error of any of them. */
import { gridVariance } from './basis';
import type { ForecastCovariances, TrueCovariances } from './covariances';
import { addAll, type Covariance, type Gain, type GainResponse } from './network';
import type { System } from './system';

/** G₁ = S P_t Hᵀ (H P_t Hᵀ + R_i)⁻¹ (3.4a). */
export function gainFromTruth({ gamma, s }: System, { innovation }: TrueCovariances): Gain {
  return { numerator: s.map((value, i) => value * gamma[i]), denominator: innovation };
}

/** P_f H_fᵀ (H_f P_f H_fᵀ + R)⁻¹. With H_f = H S† and R = R_f, it is (4.14). */
export function kalmanGain({ PfHf, forecast }: ForecastCovariances, R: Covariance): Gain {
  return { numerator: PfHf, denominator: addAll(forecast, R) };
}

/** G₂ = (P_f H_fᵀ + P_fb)(H_f P_f H_fᵀ + R*_f)⁻¹ (3.4b). */
export function gainFromForecast(model: ForecastCovariances, { instrument }: TrueCovariances): Gain {
  return {
    numerator: addAll(model.PfHf, model.Pfb),
    denominator: addAll(model.forecast, model.effective, instrument),
  };
}

/** The mean diagonal of P_f − G H P_t Sᵀ − S P_t Hᵀ Gᵀ + G (H P_t Hᵀ + R_i) Gᵀ. */
export function analysisVariance({ gamma, s }: System, { own, variance }: GainResponse): number {
  // Each wave's error is what the gain misses of it, plus what it lets in from noise and from other waves.
  const missed = (i: number) => gamma[i] * (s[i] - own[i]) ** 2;
  const admitted = (i: number) => Math.max(0, variance[i] - own[i] * (own[i] * gamma[i]));
  return gridVariance(s.map((_, i) => missed(i) + admitted(i)));
}

/** The largest difference, relative to the largest entry of either. */
export function disagreement(a: Float64Array, b: Float64Array): number {
  let difference = 0;
  let size = 0;
  for (let i = 0; i < a.length; i++) {
    difference = Math.max(difference, Math.abs(a[i] - b[i]));
    size = Math.max(size, Math.abs(a[i]), Math.abs(b[i]));
  }
  return size === 0 ? 0 : difference / size;
}
