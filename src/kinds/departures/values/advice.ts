import { FACTORS } from '../../../science/advice/error-curve';
import { OWNERS } from '../../../science/advice/readings';
import type { RawValues } from '../../kind';
import type { Advice } from '../compute/advice';

/** The value `verdict` is the place in this list. */
const VERDICTS: Advice['verdict'][] = ['untested', 'keep', 'change', 'background'];

export function adviceValues(advice: Advice): RawValues {
  const verdict = VERDICTS.indexOf(advice.verdict);
  if (advice.verdict === 'untested') return { verdict };
  const { trial } = advice;
  const curves = OWNERS.map((owner): [string, RawValues[string]] => [
    `trial.error.${owner}`,
    trial.outcomes.find((outcome) => outcome.owner === owner)?.expected,
  ]);
  return {
    verdict,
    ...(advice.verdict === 'change' && {
      'advice.sigmaO': advice.sigmaO,
      'advice.factor': advice.factor,
      'advice.gain': advice.gain,
    }),
    'trial.rows': trial.rows,
    'trial.explained': trial.explained,
    'trial.factor': FACTORS,
    ...Object.fromEntries(curves),
    'trial.sigmaB': trial.background?.system.sigma,
    'trial.halfDistance': trial.background?.system.halfDistance,
    'trial.backgroundGain': trial.background?.gain,
  };
}
