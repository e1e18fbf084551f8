/** From a trial to one verdict. A change is advised only if it helps under every reading. */
import { indices, mean, tabulate } from '../../numerics/vectors';
import type { Estimate } from '../departures/intervals';
import { AS_ASSIGNED, FACTORS } from './error-curve';
import { AMPLE_ROWS } from './reconstruction';
import { WHOLE } from './system-background';
import { leastAt, type Trial } from './trial';

export type Verdict =
  | { verdict: 'change'; factor: number; gain: number; gains: [least: number, most: number] }
  /**
   * `best`: nothing else gains. `disputed`: the readings pull apart. `uncertain`: a gain is within the noise.
   * `consistent`: so it is, and the diagnosis finds nothing wrong.
   */
  | { verdict: 'keep'; reason: 'best' | 'disputed' | 'uncertain' | 'consistent' }
  | { verdict: 'background' };

/** These were chosen on the simulated systems of docs/advice.md. */
const RULE = {
  /** The worst case lies so many standard errors above the expected one; more if the diagnosis finds nothing wrong. */
  margin: 0.8,
  marginIfConsistent: 2.5,
  /** It finds nothing wrong if the interval of its factor comes this close to 1, and B fits. */
  slack: 0.01,
  /** What a change may cost at worst, and must gain. */
  mostHarm: 0.005,
  leastGain: 0.01,
  /** The price of doubling or halving σ_o, so that a flat minimum is not chased. */
  octave: 0.004,
  /** Too small a σ_o does far more harm than too large a one. */
  leastFactor: 1 / 5,
  /** The share of the step that is taken where the rows explain almost none of the increments. */
  shortestStep: 0.6,
  /** On thin evidence σ_o is lowered only if the diagnosed factor is below the first, and to no less than the second times it. */
  diagnosedLow: 0.9,
  belowDiagnosed: 0.7,
};
/** A gain below this is not worth a user's time. One from mending B, which is far more work, must reach the second. */
export const WORTHWHILE = { sigmaO: 0.02, background: 0.05 };

/** A short scale that was missed, or a system whose R is not diagonal, makes a small σ_o look better than it is. */
function leastFactorOf({ explained, rows }: Trial, diagnosed: number): number {
  if (explained >= WHOLE && rows >= AMPLE_ROWS) return RULE.leastFactor;
  return diagnosed < RULE.diagnosedLow ? Math.max(RULE.leastFactor, RULE.belowDiagnosed * diagnosed) : 1;
}

const isConsistent = ({ background }: Trial, { value, interval = [value, value] }: Estimate) =>
  interval[0] <= 1 + RULE.slack && interval[1] >= 1 - RULE.slack && !background?.unlike.length;

function stepOf(trial: Trial, diagnosed: Estimate): number {
  const { outcomes, explained } = trial;
  const leastFactor = leastFactorOf(trial, diagnosed.value);
  const margin = isConsistent(trial, diagnosed) ? RULE.marginIfConsistent : RULE.margin;
  const costs = tabulate(FACTORS.length, (f) => {
    const expected = outcomes.map((outcome) => outcome.expected[f]);
    const high = Math.max(...outcomes.map((outcome) => outcome.expected[f] + margin * outcome.error[f]));
    const cost = (mean(expected) + high) / 2;
    const safe = Math.max(...expected) < 1 && high <= 1 + RULE.mostHarm && FACTORS[f] >= leastFactor;
    return safe && cost <= 1 - RULE.leastGain
      ? cost + RULE.octave * Math.abs(Math.log2(FACTORS[f]))
      : Infinity;
  });
  if (!costs.some(Number.isFinite)) return AS_ASSIGNED;
  const share = explained >= WHOLE ? 1 : RULE.shortestStep + (1 - RULE.shortestStep) * explained;
  return AS_ASSIGNED + Math.round(share * (leastAt(costs) - AS_ASSIGNED));
}

/** @param diagnosed Desroziers' σ_o over the assigned one. */
export function verdictOf(trial: Trial, diagnosed: Estimate = { value: 1 }): Verdict {
  const gainsAt = (f: number) => trial.outcomes.map(({ expected }) => 1 - expected[f]);
  const step = stepOf(trial, diagnosed);
  const gains = gainsAt(step);
  if (mean(gains) >= RULE.leastGain && Math.min(...gains) > 0)
    return {
      verdict: 'change',
      factor: FACTORS[step],
      gain: mean(gains),
      gains: [Math.min(...gains), Math.max(...gains)],
    };
  const mostGain = (among: (...gains: number[]) => number) =>
    Math.max(...indices(FACTORS.length).map((f) => among(...gainsAt(f))));
  const { gain = 0, unlike = [] } = trial.background ?? {};
  const nearBest = mostGain(Math.max) < WORTHWHILE.sigmaO;
  if (gain >= WORTHWHILE.background || (unlike.length > 0 && !nearBest)) return { verdict: 'background' };
  if (mostGain(Math.min) >= WORTHWHILE.sigmaO)
    return { verdict: 'keep', reason: isConsistent(trial, diagnosed) ? 'consistent' : 'uncertain' };
  return { verdict: 'keep', reason: nearBest ? 'best' : 'disputed' };
}
