import { formatCount, formatList, formatNumber as f, formatPercent } from '../../../numerics/wording';
import type { Headline, Finding } from '../../../results/result';
import type { Tuning } from '../compute';

const sigmaOf = (variance: number) => Math.sqrt(Math.max(variance, 0));

/** A smaller change in the analysis error is none. */
const NEGLIGIBLE = 0.001;

/** Whether the assumed correlations are the actual ones: the spectra then differ by a factor alone. */
function hasRightShapes({ actual, shapes, experiment }: Tuning): boolean {
  const { background, observations } = experiment.actual;
  const fits = (source: 'b' | 'o', variance: number) =>
    actual[source].every((value, k) => Math.abs(value - variance * shapes[source][k]) <= 1e-9 * variance);
  return fits('b', background.sigma ** 2) && fits('o', observations.sigma ** 2);
}

/** What following the diagnosis does to the true error of the analysis. */
function consequence({ followed, analysisVariance, iterates }: Tuning): Finding[] {
  const before = sigmaOf(analysisVariance.actual);
  if (!followed || before === 0) return [];
  const [alone, both] = [followed.observationsAlone, followed.tuned].map(sigmaOf);
  const harms = Math.max(alone, both) > (1 + NEGLIGIBLE) * before;
  const text = `The true rms error of the analysis is ${f(before)}. It becomes ${f(alone)} if σ_o alone takes its first diagnosed value, ${f(sigmaOf(iterates[1][1]))}, and ${f(both)} with both tuned values.`;
  return [harms ? { text: `${text} Following the diagnosis can do harm here.`, tone: 'caution' } : { text }];
}

function iteration(tuning: Tuning): Finding[] {
  const {
    experiment: { actual, iterations },
    last,
    stablePoint,
    fixed,
  } = tuning;
  const [b, o] = last.map(sigmaOf);
  const [bt, ot] = [actual.background.sigma, actual.observations.sigma];
  const near = (x: number, truth: number) => Math.abs(x - truth) <= 0.02 * truth;
  const reached: Finding = {
    text: `After ${formatCount(iterations, 'iteration')}, σ_b = ${f(b)} and σ_o = ${f(o)}; the actual values are ${f(bt)} and ${f(ot)}.`,
    tone: near(b, bt) && near(o, ot) ? 'good' : 'caution',
  };
  if (!stablePoint)
    return [
      reached,
      {
        text: fixed.neutral
          ? 'Every ratio of the variances is a fixed point, so the first guess decides the answer.'
          : 'No stable fixed point was found between the ends, so the iteration may drive one variance towards 0.',
        tone: 'caution',
      },
    ];
  const limit = sigmaOf(stablePoint.vo);
  const text = `The fixed point is σ_o = ${f(limit)}; near it, each iteration removes ${formatPercent(1 - Math.abs(stablePoint.slope))} of the distance left.`;
  return [
    reached,
    near(limit, ot)
      ? { text }
      : {
          text: `${text} It is not the actual value${hasRightShapes(tuning) ? '' : ', because an assumed correlation is wrong'}.`,
          tone: 'caution',
        },
  ];
}

export function findingsOf(tuning: Tuning): Finding[] {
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
      text: `In the simulated cycle, E[ε_a d] is ${assumed} with the assumed gain, and ${right} with the right gain, for which (1) gives 0.`,
    });
  }
  if (impact) {
    const [exact, background, analysis] = impact.assumed.map((x) => f(x));
    found.push({
      text: `The observations change the forecast error variance by ${exact}, as the second-order and trapezoid forms say. First order gives ${background} at the background and ${analysis} at the analysis.`,
    });
  }
  return [
    ...found,
    ...iteration(tuning),
    ...consequence(tuning),
    {
      text: `The first analysis has error variance ${f(a.actual)}, against a perceived ${f(a.perceived)} and an optimal ${f(tuning.optimal)}. Its 2J/p is ${f(tuning.cost.total.ratio)}; the right statistics give 1, but wrong ones can too.`,
    },
  ];
}

export function headlineOf(tuning: Tuning): Headline[] {
  return [
    { label: 'Tuned σ_b', value: sigmaOf(tuning.last[0]) },
    { label: 'Tuned σ_o', value: sigmaOf(tuning.last[1]) },
    { label: 'DFS', value: tuning.dfs },
    { label: 'Analysis variance', value: tuning.analysisVariance.actual },
  ];
}
