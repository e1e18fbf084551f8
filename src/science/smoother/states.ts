/** One true state, what the model makes of it, and the mean of the innovations. */
import type { Random } from '../../numerics/random';
import { norm } from '../../numerics/vectors';
import { amplitudesOf, synthesise, usedLength } from './basis';
import type { NetworkAlgebra } from './network';
import { operatorResponse, type OperatorName, type System } from './system';

/** Draws the amplitudes of Zη (4.1), leaving off the last waves if they have no variance. */
export function anomalySampler({ gamma }: System, random: Random): () => Float64Array {
  const deviations = gamma.subarray(0, usedLength(gamma)).map(Math.sqrt);
  return () => {
    const draws = random.normals(deviations.length);
    for (let i = 0; i < draws.length; i++) draws[i] *= deviations[i];
    return draws;
  };
}

interface States {
  truth: Float64Array;
  /** S x_t (3.1), on the model's grid. */
  forecast: Float64Array;
  /** x_c of (4.6): the true mean, plus S† of the forecast's anomaly. */
  bestEstimate: Float64Array;
}

/** `mean` holds the amplitudes of the true mean, if it is not zero. */
export function drawStates(system: System, random: Random, mean?: Float64Array): States {
  const { gamma, s, resolved } = system;
  const anomaly = anomalySampler(system, random)();
  const truth = mean?.slice() ?? new Float64Array(gamma.length);
  const estimate = truth.slice();
  for (let i = 0; i < anomaly.length; i++) {
    truth[i] += anomaly[i];
    if (i < s.length && resolved[i]) estimate[i] += anomaly[i];
  }
  return {
    truth: synthesise(truth),
    forecast: synthesise(s.map((value, i) => value * truth[i])),
    bestEstimate: synthesise(estimate),
  };
}

/** ⟨v⟩ = (H − H_f S) x̄_t (3.3), which is (4.15b) for the corrected operator. */
export function meanInnovation(
  system: System,
  network: NetworkAlgebra,
  operator: OperatorName,
  mean: Float64Array,
): Float64Array {
  const h = operatorResponse(system, operator);
  return network.observe(mean.map((amplitude, i) => (i < h.length ? (1 - h[i]) * amplitude : amplitude)));
}

const rms = (values: Float64Array) => norm(values) / Math.sqrt(values.length);

/** What a true mean, given on the true grid, leaves in the innovations: with `operator`, and with H S†. */
export function effectOfMean(
  system: System,
  network: NetworkAlgebra,
  operator: OperatorName,
  mean: Float64Array,
) {
  const amplitudes = amplitudesOf(mean);
  const innovation = meanInnovation(system, network, operator, amplitudes);
  const corrected =
    operator === 'corrected' ? innovation : meanInnovation(system, network, 'corrected', amplitudes);
  return {
    amplitudes,
    rms: rms(mean),
    innovation,
    innovationRms: rms(innovation),
    corrected,
    correctedRms: rms(corrected),
  };
}
