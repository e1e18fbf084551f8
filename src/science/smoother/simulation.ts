/**
 * What innovation statistics recover (3.6): the sample covariance of the innovations, less that of the
 * forecasts as H_f sees them, less R_i. Both operators see the same draws.
 */
import type { Progress } from '../../numerics/progress';
import type { Random } from '../../numerics/random';
import { createAverager } from '../averager';
import type { ObservingSystem } from './assimilation';
import { anomalySampler } from './states';
import { operatorResponse, type OperatorName, type System } from './system';

export interface SampledCovariance {
  /** Column ⌊p/2⌋, and the standard error of each entry. */
  column: Float64Array;
  columnError: Float64Array;
  /** The mean diagonal, and its standard error. */
  variance: number;
  varianceError: number;
}

function createEstimator(system: System, { network, sigma }: ObservingSystem, operator: OperatorName) {
  const h = operatorResponse(system, operator);
  const p = network.positions.length;
  const centre = p >> 1;
  // The column, and then the mean diagonal.
  const sample = new Float64Array(p + 1);
  const averager = createAverager(p + 1);
  return {
    add(anomaly: Float64Array, innovation: Float64Array) {
      const forecast = network.observe(anomaly.subarray(0, h.length).map((amplitude, i) => h[i] * amplitude));
      sample[p] = -(sigma ** 2);
      for (let j = 0; j < p; j++) {
        sample[j] = innovation[j] * innovation[centre] - forecast[j] * forecast[centre];
        sample[p] += (innovation[j] ** 2 - forecast[j] ** 2) / p;
      }
      sample[centre] -= sigma ** 2;
      averager.add(sample);
    },
    result(): SampledCovariance {
      const { mean } = averager;
      const error = averager.error();
      return {
        column: mean.slice(0, p),
        columnError: error.slice(0, p),
        variance: mean[p],
        varianceError: error[p],
      };
    },
  };
}

export function simulate(
  system: System,
  observations: ObservingSystem,
  { samples, random }: { samples: number; random: Random },
  progress: Progress,
): Record<OperatorName, SampledCovariance> {
  const draw = anomalySampler(system, random);
  const interpolate = createEstimator(system, observations, 'interpolate');
  const corrected = createEstimator(system, observations, 'corrected');
  for (let n = 0; n < samples; n++) {
    progress(n / samples);
    const anomaly = draw();
    const innovation = observations.network
      .observe(anomaly)
      .map((y) => y + observations.sigma * random.normal());
    interpolate.add(anomaly, innovation);
    corrected.add(anomaly, innovation);
  }
  return { interpolate: interpolate.result(), corrected: corrected.result() };
}
