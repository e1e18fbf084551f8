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

/** A gain's extra error variance as a fraction of the optimal gain's, unless that is zero to rounding. */
export function excessVariance(variance: number, optimal: number, forecast: number): number | undefined {
  if (optimal <= 1e-12 * forecast) return undefined;
  const fraction = variance / optimal - 1;
  return Math.abs(fraction) < 1e-10 ? 0 : fraction;
}
