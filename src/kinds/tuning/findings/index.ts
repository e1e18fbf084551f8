import { formatList, formatNumber as f, formatPercent } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { Tuning } from '../compute';
import type { Subject } from './answer';
import { sigmaOf } from './iteration';

/** A smaller change in the analysis error is none. */
const NEGLIGIBLE = 0.001;

/** What following the diagnosis does to the true error of the analysis. */
function consequence({ followed, analysisVariance, iterates }: Tuning): Finding[] {
  const before = sigmaOf(analysisVariance.actual);
  if (!followed || before === 0) return [];
  const [alone, both] = [followed.observationsAlone, followed.tuned].map(sigmaOf);
  const harms = Math.max(alone, both) > (1 + NEGLIGIBLE) * before;
  const text = `The true rms error of the analysis is ${f(before)}. It becomes ${f(alone)} if σ_o alone takes its first diagnosed value, ${f(sigmaOf(iterates[1][1]))}, and ${f(both)} with both tuned values.`;
  return [harms ? { text: `${text} Following the diagnosis can do harm here.`, tone: 'caution' } : { text }];
}

function pace({ stablePoint }: Tuning): Finding[] {
  if (!stablePoint) return [];
  const text = `The fixed point is σ_o = ${f(sigmaOf(stablePoint.vo))}; near it, each iteration removes ${formatPercent(1 - Math.abs(stablePoint.slope))} of the distance left.`;
  return [{ text }];
}

export function findingsOf(tuning: Tuning, [, ...others]: Subject[]): Finding[] {
  const { analysisVariance: a, subsets, cycle, impact } = tuning;
  const found: Finding[] = [];
  if (subsets?.values.coefficient) {
    const factors = subsets.values.coefficient.map((s, i) => `${f(s)} for ${subsets.names[i]}`);
    found.push({
      text: `The Desroziers-Ivanov coefficients, of diagnosed over assumed variance, are ${formatList(factors)}. They hold if B and the assumed correlations are right.`,
    });
  }
  if (cycle) {
    const [assumed, right] = [cycle.assumed, cycle.right].map(
      (c) => `${f(c.simulatedCross)} ± ${f(c.crossError, 2)}`,
    );
    found.push({
      text: `In the simulated cycle, the mean product of analysis error and innovation is ${assumed} with the assumed gain, and ${right} with the right gain, for which it should be 0.`,
    });
  }
  if (impact) found.push({ text: 'The second-order and trapezoid forms give the forecast impact exactly.' });
  return [
    ...found,
    ...others.map(({ answer: { text, tone } }) => ({ text, tone })),
    ...pace(tuning),
    ...consequence(tuning),
    {
      text: `The first analysis has error variance ${f(a.actual)}, against a perceived ${f(a.perceived)} and an optimal ${f(tuning.optimal)}. Its 2J/p is ${f(tuning.cost.total.ratio)}; the right statistics give 1, but wrong ones can too.`,
    },
  ];
}
