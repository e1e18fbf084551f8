/**
 * p evenly spaced observations. A cosine aliases to a cosine and a sine to a sine, so every covariance is
 * diagonal in the real basis of the observations' own grid, even where a lone Nyquist cosine keeps it from
 * being circulant. A covariance is held as the p variances of those amplitudes.
 */
import {
  alias,
  aliasSign,
  atCentre,
  covarianceColumn,
  grid,
  gridVariance,
  meanSquare,
  synthesise,
} from './basis';
import { addAll, type Covariance, type Gain, type NetworkAlgebra, type GainResponse } from './network';
import { diagonalRipples, solveRippled } from './ripple';

/** Below this, a variance has begun to lose digits to underflow. */
const LEAST_VARIANCE = 1e-290;

/** The weight that each forecast amplitude gives to its alias among the observed amplitudes. */
function weights({ numerator, denominator }: Gain): Float64Array {
  const p = denominator.length;
  return numerator.map((value, i) => {
    const variance = denominator[alias(i, p)];
    return variance > LEAST_VARIANCE && aliasSign(i, p) !== 0 ? value / variance : 0;
  });
}

function respond(gain: Gain, innovation: Covariance): GainResponse {
  const own = weights(gain);
  return {
    own,
    variance: own.map((weight, i) => weight * (weight * innovation[alias(i, innovation.length)])),
  };
}

export function uniformNetwork(p: number): NetworkAlgebra {
  const noise = (sigma: number) => new Float64Array(p).map((_, j) => sigma ** 2 / (p * meanSquare(j, p)));

  /** Adds each value to its alias: with the alias's sign for amplitudes, with its square for variances. */
  function fold(values: Float64Array, signed: boolean): Float64Array {
    const folded = new Float64Array(p);
    for (let i = values.length - 1; i >= 0; i--) {
      if (values[i] === 0) continue;
      const sign = aliasSign(i, p);
      folded[alias(i, p)] += values[i] * (signed ? sign : sign * sign);
    }
    return folded;
  }

  return {
    positions: grid(p),
    observe: (amplitudes) => synthesise(fold(amplitudes, true)),
    atCentre: (amplitudes) =>
      amplitudes.map((value, i) => value * aliasSign(i, p) * atCentre(alias(i, p), p)),
    covariance: (variances) => fold(variances, false),
    noise,
    column: covarianceColumn,
    meanDiagonal: gridVariance,
    isSingular: (covariance) => covariance.some((variance) => variance <= LEAST_VARIANCE),
    gainColumn: (gain) =>
      weights(gain).map((weight, i) => {
        const j = alias(i, p);
        return (weight * aliasSign(i, p) * atCentre(j, p)) / (p * meanSquare(j, p));
      }),
    respond,
    respondWithDiagonal({ numerator, denominator }, unresolved, innovation, progress) {
      const level = gridVariance(unresolved.covariance);
      const gain = { numerator, denominator: addAll(denominator, noise(Math.sqrt(level))) };
      const ripples = diagonalRipples(unresolved.variances, p, level);
      if (ripples.length === 0) return respond(gain, innovation);
      const weight = weights(gain);
      const needed = new Uint8Array(p);
      for (let i = 0; i < weight.length; i++) if (weight[i] !== 0) needed[alias(i, p)] = 1;
      const solved = solveRippled(gain.denominator, ripples, needed, innovation, progress);
      return (
        solved && {
          own: weight.map((value, i) => value * solved.own[alias(i, p)]),
          variance: weight.map((value, i) => value * (value * solved.variance[alias(i, p)])),
        }
      );
    },
  };
}
