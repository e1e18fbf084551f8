/** Whether the iteration of length and γ has ended at an optimum. */
import type { Analyses, SearchStep } from './optimise';

export type Drift =
  /** It ends with this share more passive variance than an earlier step had. */
  | { cause: 'worse'; loss: number; step: number }
  | { cause: 'bound' }
  /** The length is still on its way. */
  | { cause: 'moving' };

const MOST_LOSS = 0.02;
/** The factor by which the last step may have moved the length. The first is exempt: it leaves a guess. */
const MOST_MOVE = 1.5;
/** The last length must be likelier than those this factor away, so that a further step would move it by a third at most. */
const NEIGHBOUR = 1.8;
/** If γ moved by less than this factor, the next length is the last one again. */
const SAME_RATIO = 1.1;

const apart = (a: number, b: number) => Math.max(a / b, b / a);

export async function driftOf(analyser: Analyses, steps: SearchStep[]): Promise<Drift | undefined> {
  if (steps.length === 0) return undefined;
  const { best, ratioBound, lengthBound } = steps[steps.length - 1];
  const variances = steps.map((step) => step.best.estimates.passiveVarOma);
  const least = Math.min(...variances);
  const loss = best.estimates.passiveVarOma / least - 1;
  if (loss > MOST_LOSS) return { cause: 'worse', loss, step: variances.indexOf(least) };
  if (ratioBound ?? lengthBound) return { cause: 'bound' };
  if (steps.length === 1) return undefined;
  const before = steps[steps.length - 2].best;
  const { correlation, ratio, estimates } = best;
  if (steps.length > 2 && apart(correlation.length, before.correlation.length) > MOST_MOVE)
    return { cause: 'moving' };
  if (apart(ratio, before.ratio) < SAME_RATIO) return undefined;
  const deviance = (factor: number) =>
    analyser.deviance(
      { correlation: { ...correlation, length: correlation.length * factor }, ratio },
      estimates.varianceB,
    );
  const here = await deviance(1);
  const settled = here <= (await deviance(NEIGHBOUR)) && here <= (await deviance(1 / NEIGHBOUR));
  return settled ? undefined : { cause: 'moving' };
}
