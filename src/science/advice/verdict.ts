/** From a trial to one verdict. A change is advised only if it helps under every reading. */
import { indices, mean, tabulate } from '../../numerics/vectors';
import { AS_ASSIGNED, FACTORS, WHOLE } from './error-curve';
import { leastAt, type Trial } from './trial';

export type Verdict =
  | { verdict: 'change'; factor: number; gain: number; gains: [least: number, most: number] }
  /** `best`: nothing else gains. `disputed`: the readings pull apart. `uncertain`: a gain is within the noise. */
  | { verdict: 'keep'; reason: 'best' | 'disputed' | 'uncertain' }
  | { verdict: 'background' };

/** These were chosen on the simulated systems of docs/advice.md. */
const RULE = {
  /** What a change may cost at worst, and must gain. */
  mostHarm: 0.005,
  leastGain: 0.01,
  /** The price of doubling or halving σ_o, so that a flat minimum is not chased. */
  octave: 0.004,
  /** Too small a σ_o does far more harm than too large a one. */
  leastFactor: 1 / 5,
  /** The share of the step that is taken where the rows explain almost none of the increments. */
  shortestStep: 0.6,
  /** With fewer rows, a short scale is easily missed. */
  ampleRows: 1000,
  /** On such evidence σ_o is lowered only if the diagnosed factor is below the first, and to no less than the second times it. */
  diagnosedLow: 0.9,
  belowDiagnosed: 0.7,
};
/** A gain below this is not worth a user's time. One from mending B, which is far more work, must reach the second. */
export const WORTHWHILE = { sigmaO: 0.02, background: 0.05 };

/** A short scale that was missed, or a system whose R is not diagonal, makes a small σ_o look better than it is. */
function leastFactorOf({ explained, rows }: Trial, diagnosed: number): number {
  if (explained >= WHOLE && rows >= RULE.ampleRows) return RULE.leastFactor;
  return diagnosed < RULE.diagnosedLow ? Math.max(RULE.leastFactor, RULE.belowDiagnosed * diagnosed) : 1;
}

function stepOf({ outcomes, explained }: Trial, leastFactor: number): number {
  const costs = tabulate(FACTORS.length, (f) => {
    const expected = outcomes.map((outcome) => outcome.expected[f]);
    const high = Math.max(...outcomes.map((outcome) => outcome.high[f]));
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
export function verdictOf(trial: Trial, diagnosed = 1): Verdict {
  const gainsAt = (f: number) => trial.outcomes.map(({ expected }) => 1 - expected[f]);
  const step = stepOf(trial, leastFactorOf(trial, diagnosed));
  const gains = gainsAt(step);
  if (mean(gains) >= RULE.leastGain && Math.min(...gains) > 0)
    return {
      verdict: 'change',
      factor: FACTORS[step],
      gain: mean(gains),
      gains: [Math.min(...gains), Math.max(...gains)],
    };
  if ((trial.background?.gain ?? 0) >= WORTHWHILE.background) return { verdict: 'background' };
  const mostGain = (among: (...gains: number[]) => number) =>
    Math.max(...indices(FACTORS.length).map((f) => among(...gainsAt(f))));
  if (mostGain(Math.min) >= WORTHWHILE.sigmaO) return { verdict: 'keep', reason: 'uncertain' };
  return { verdict: 'keep', reason: mostGain(Math.max) >= WORTHWHILE.sigmaO ? 'disputed' : 'best' };
}
