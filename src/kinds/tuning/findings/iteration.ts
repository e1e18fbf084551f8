/** Whether the iteration of the diagnostics can be trusted. */
import { formatCount, formatNumber as f, formatPercent } from '../../../numerics/wording';
import type { Answer, NextStep } from '../../../results/result';
import type { Tuning } from '../compute';

/** A tuned error within this share of the actual one is right. */
export const CLOSE = 0.02;
/** The most iterations, and iterations × points, that are tried in looking ahead. */
const AHEAD = { iterations: 2000, work: 2e6 };

export const sigmaOf = (variance: number) => Math.sqrt(Math.max(variance, 0));
export const isClose = (sigma: number, actual: number) => Math.abs(sigma - actual) <= CLOSE * actual;

/** Whether the assumed correlations are the actual ones: the spectra then differ by a factor alone. */
function hasRightShapes({ actual, shapes, experiment }: Tuning): boolean {
  const { background, observations } = experiment.actual;
  const fits = (source: 'b' | 'o', variance: number) =>
    actual[source].every((value, k) => Math.abs(value - variance * shapes[source][k]) <= 1e-9 * variance);
  return fits('b', background.sigma ** 2) && fits('o', observations.sigma ** 2);
}

/** The error that a pair of variances gets wrong, if any; that of the observations before the background's. */
function missOf({ experiment: { actual } }: Tuning, [vb, vo]: number[]) {
  return [
    { name: 'observation error', sigma: sigmaOf(vo), actual: actual.observations.sigma },
    { name: 'background error', sigma: sigmaOf(vb), actual: actual.background.sigma },
  ].find((each) => !isClose(each.sigma, each.actual));
}

/** Offered only where iterating on has been seen to reach the actual errors. */
function moreIterations(tuning: Tuning): NextStep | undefined {
  const { map, last, experiment } = tuning;
  const most = Math.min(AHEAD.iterations, AHEAD.work / experiment.domain.points);
  let vo = last[1];
  for (let iterations = experiment.iterations + 1; iterations <= most; iterations++) {
    vo = map.G(vo);
    if (iterations % 10 > 0 || missOf(tuning, [map.total - vo, vo])) continue;
    const reason = `They bring both errors within ${formatPercent(CLOSE)} of the actual ones.`;
    return { label: `Run ${iterations} iterations`, reason, fields: { iterations } };
  }
  return undefined;
}

export function iterationAnswer(tuning: Tuning): Answer {
  const { experiment, last, stablePoint, fixed, map } = tuning;
  const { actual, assumed, iterations } = experiment;
  const after = `after ${formatCount(iterations, 'iteration')}`;
  const doubt = (text: string, next?: NextStep): Answer => ({ text, tone: 'caution', next });
  const [tuned, wanted] = [f(sigmaOf(last[1])), f(actual.observations.sigma)];
  const outcome = `${after} the observation error is ${tuned}, and the actual one is ${wanted}`;
  if (map.total === 0) return { text: 'Neither source has any error, so there is nothing to diagnose.' };
  if (last.some((variance) => variance < 0))
    return doubt(`The diagnostics fail here: ${after} a tuned variance is negative.`);
  if (assumed.background.sigma === 0 || assumed.observations.sigma === 0)
    return doubt(`The diagnostics cannot move an assumed error of 0: ${outcome}.`);
  if (fixed.neutral)
    return doubt(`The diagnostics cannot tell the two errors apart, so the first guess decides: ${outcome}.`);
  if (!stablePoint) return doubt(`The diagnostics have no stable fixed point between the ends: ${outcome}.`);
  const inTheEnd = missOf(tuning, [map.total - stablePoint.vo, stablePoint.vo]);
  if (inTheEnd) {
    const cause = hasRightShapes(tuning) ? '' : ', because an assumed correlation is wrong';
    return doubt(
      `The diagnostics mislead here: the ${inTheEnd.name} tends to ${f(inTheEnd.sigma)}, not to the actual ${f(inTheEnd.actual)}${cause}.`,
    );
  }
  const now = missOf(tuning, last);
  if (now)
    return doubt(
      `The diagnostics have not yet converged: ${after} the ${now.name} is ${f(now.sigma)}, on its way to the actual ${f(now.actual)}.`,
      moreIterations(tuning),
    );
  return {
    text: `The diagnostics can be trusted here: ${after} the observation and background errors are within ${formatPercent(CLOSE)} of the actual ${wanted} and ${f(actual.background.sigma)}.`,
    tone: 'good',
  };
}
