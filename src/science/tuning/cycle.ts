/** The errors of an assimilation cycle (Desroziers et al. 2009, §2), wave by wave. */
import { partOf, type Progress } from '../../numerics/progress';
import type { Random } from '../../numerics/random';
import { meansAndErrors } from '../averager';
import type { Propagator } from './model';
import { drawWave, inner, plus, times, type Wave } from './sampling';
import { gainOf, multiplicity, type Spectra } from './spectra';

interface CycleOptions {
  cycles: number;
  lags: number;
  runs: number;
  model: Propagator;
  random: Random;
  progress: Progress;
}

/** The model error that makes the actual B stationary under the right gain. */
function modelError(actual: Spectra, model: Propagator): Float64Array {
  return gainOf(actual).map((g, k) =>
    Math.max(0, actual.b[k] * (1 - inner(model(k, 1), model(k, 1)) * (1 - g))),
  );
}

/** Statistics run: ε_a·d (1), then d·d at lags 0, 1, …; each a mean over points and cycles. */
function expected(
  { n, b, o }: Spectra,
  gain: Float64Array,
  q: Float64Array,
  { cycles, lags, model }: CycleOptions,
) {
  const totals = new Array<number>(lags + 2).fill(0);
  gain.forEach((g, k) => {
    const weight = multiplicity(n, k) / n / cycles;
    const damping = inner(model(k, 1), model(k, 1));
    let [P, cross] = [b[k], 0];
    for (let t = 0; t < cycles; t++) {
      cross += weight * (g * o[k] - (1 - g) * P);
      totals[1] += weight * (P + o[k]);
      P = damping * ((1 - g) ** 2 * P + g * g * o[k]) + q[k];
    }
    totals[0] += cross;
    for (let lag = 1; lag <= lags; lag++) totals[lag + 1] -= model(k, lag)[0] * (1 - g) ** (lag - 1) * cross;
  });
  return totals;
}

function simulated(
  { n, b, o }: Spectra,
  gain: Float64Array,
  q: Float64Array,
  { cycles, lags, model, random }: CycleOptions,
  progress: Progress,
) {
  const totals = new Float64Array(lags + 2);
  gain.forEach((g, k) => {
    progress(k / gain.length);
    const [weight, M] = [multiplicity(n, k) / n / cycles, model(k, 1)];
    const d: Wave[] = [];
    let background = drawWave(random, n, k, b[k]);
    for (let t = 0; t < cycles + lags; t++) {
      d.push(plus(drawWave(random, n, k, o[k]), background, -1));
      const analysis = plus(background, d[t], g);
      if (t < cycles) totals[0] += weight * inner(analysis, d[t]);
      background = plus(times(M, analysis), drawWave(random, n, k, q[k]));
    }
    for (let lag = 0; lag <= lags; lag++)
      for (let t = 0; t < cycles; t++) totals[lag + 1] += weight * inner(d[t], d[t + lag]);
  });
  return totals;
}

export function runCycle(actual: Spectra, gain: Float64Array, options: CycleOptions) {
  const q = modelError(actual, options.model);
  const { mean, error } = meansAndErrors(
    Array.from({ length: options.runs }, (_, run) =>
      simulated(
        actual,
        gain,
        q,
        options,
        partOf(options.progress, run / options.runs, (run + 1) / options.runs),
      ),
    ),
  );
  const [cross, ...lagged] = expected(actual, gain, q, options);
  return {
    cross,
    simulatedCross: mean[0],
    crossError: error[0],
    lagged,
    simulatedLagged: mean.slice(1),
    laggedError: error.slice(1),
  };
}
