/** Forecast impact, J(ε_a) − J(ε_b) with J = |Mε|²/n (Desroziers et al. 2009, §5.3). */
import type { Progress } from '../../numerics/progress';
import type { Random } from '../../numerics/random';
import { meansAndErrors } from '../averager';
import type { Propagator } from './model';
import { drawWave, inner, plus, times } from './sampling';
import { meanDiagonal, multiplicity, type Spectra } from './spectra';

export const FORMS = [
  'exact',
  'firstOrderBackground',
  'firstOrderAnalysis',
  'secondOrder',
  'trapezoid',
] as const;

/** The expectation of each of the FORMS. */
export function expectedImpact({ n, b, o }: Spectra, gain: Float64Array, model: Propagator, steps: number) {
  const damping = gain.map((_, k) => inner(model(k, steps), model(k, steps)));
  const mean = (term: (g: number, k: number) => number) =>
    meanDiagonal(n, (k) => damping[k] * term(gain[k], k));
  const atBackground = mean((g, k) => -2 * g * b[k]);
  const atAnalysis = mean((g, k) => 2 * g * (g * o[k] - (1 - g) * b[k]));
  const exact = mean((g, k) => (1 - g) ** 2 * b[k] + g * g * o[k] - b[k]);
  const curvature = mean((g, k) => g * g * (b[k] + o[k]));
  return [exact, atBackground, atAnalysis, atBackground + curvature, (atBackground + atAnalysis) / 2];
}

interface ImpactOptions {
  steps: number;
  samples: number;
  random: Random;
  progress: Progress;
}

export function sampleImpact(
  { n, b, o }: Spectra,
  gain: Float64Array,
  model: Propagator,
  { steps, samples, random, progress }: ImpactOptions,
) {
  const factors = Array.from(gain, (_, k) => model(k, steps));
  return meansAndErrors(
    Array.from({ length: samples }, (_, sample) => {
      progress(sample / samples);
      const totals = new Float64Array(FORMS.length);
      factors.forEach((M, k) => {
        const error = drawWave(random, n, k, b[k]);
        const d = plus(drawWave(random, n, k, o[k]), error, -1);
        const [fb, fa] = [times(M, error), times(M, plus(error, d, gain[k]))];
        const step = plus(fa, fb, -1);
        const first = 2 * inner(step, fb);
        const forms = [
          inner(fa, fa) - inner(fb, fb),
          first,
          2 * inner(step, fa),
          first + inner(step, step),
          inner(step, plus(fa, fb)),
        ];
        forms.forEach((value, i) => (totals[i] += (multiplicity(n, k) * value) / n));
      });
      return totals;
    }),
  );
}
