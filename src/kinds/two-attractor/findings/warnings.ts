import { alarm, caution, warningsAmong, type Warning } from '../../../data/warning';
import type { Attractors } from '../compute';

export function warningsOf({ problem, solution, linear, sensitive }: Attractors): Warning[] {
  const outside = linear
    ? caution(
        'off-attractor',
        'The forecast state is off the forecast attractor: no true state maps to it. The nearest state on it is used.',
      )
    : alarm(
        'extrapolated-likelihood',
        'The forecast state is off the forecast attractor, or too rare to sample. The likelihood there is extrapolated: do not trust it.',
      );
  return warningsAmong(
    !solution.conversion.possible && outside,
    !problem.consistent &&
      caution(
        'contradictory-observations',
        'Some exact observations contradict the prior or each other. The impossible part is ignored.',
      ),
    sensitive &&
      alarm(
        'depends-on-cutoff',
        'The system is numerically singular, and the answer depends on the cut-off.',
      ),
  );
}
