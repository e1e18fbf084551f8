import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatPercent } from '../../../numerics/wording';
import { dependsOnCutoff } from '../../../science/resolution/scheme';
import type { Schemes } from '../compute';

/** A smaller share of the variance is not worth a warning. */
const NEGLIGIBLE = 1e-6;

export function warningsOf({
  weighted,
  simplified,
  negative,
  layout,
  backgroundVariance,
}: Schemes): Warning[] {
  const both = [weighted, simplified];
  const invalid = Object.entries(negative).filter(([, share]) => share > NEGLIGIBLE);
  return warningsAmong(
    ...invalid.map(([name, share]) =>
      caution(
        'invalid-correlation',
        `"${name}.correlation" is not a valid correlation on this circle. Negative parts of its spectrum, ${formatPercent(share)} of the variance, were set to zero. Use a shorter length or a larger radius.`,
      ),
    ),
    both.some((errors) => dependsOnCutoff(errors, backgroundVariance)) &&
      alarm(
        'depends-on-cutoff',
        'R is numerically singular, and the analysis error depends on the cut-off. Thin the observations, or give them a rougher error.',
      ),
    layout.kept < 2
      ? note('one-observation', 'The correlation of neighbours is left out: there is only one observation.')
      : both.some(({ total }) => total === 0) &&
          note(
            'exact-observations',
            'The correlation of neighbours is left out where the observations have no error.',
          ),
  );
}
