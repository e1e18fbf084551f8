import { greatest } from 'd3-array';
import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { SecondSystemErrors } from '../../../science/cross-validation/second-system';
import type { SitePairs } from '../../../science/cross-validation/second-system-pairs';
import type { EstimatedSystem, SecondSystem } from '../compute/second-system';
import type { SecondSystemSection } from '../schema/second-system';

const FEWEST_ROWS = 20;
const ROWS_FOR_EACH_SITE = 3;

export function secondSystemFinding(
  { sigmas, changes, converged }: SecondSystemErrors,
  sigmaO: number,
  pairs?: SitePairs,
): Finding {
  const strongest = greatest(pairs?.seen ?? [], ({ correlation }) => Math.abs(correlation));
  const text =
    `The second system's error has standard deviation ${formatNumber(sigmas[changes.length])}, against σ_o = ${formatNumber(sigmaO)} at the stations; ` +
    `(24) ${converged ? 'converged in' : 'had not converged after'} ${formatCount(changes.length, 'iteration')}.` +
    (strongest
      ? ` The strongest correlation between two sites is ${formatNumber(strongest.correlation, 2)}.`
      : '');
  return converged ? { text } : { text, tone: 'caution' };
}

function estimateWarnings(
  { structure }: SecondSystemSection,
  { errors, counts, pairs }: EstimatedSystem,
): Warning[] {
  const needed = Math.max(FEWEST_ROWS, pairs ? ROWS_FOR_EACH_SITE * counts.length : 0);
  const sparse = structure === 'single' ? 0 : counts.filter((count) => count < needed).length;
  return warningsAmong(
    !errors.converged &&
      caution(
        'not-converged',
        `R has not converged after ${formatCount(errors.changes.length, 'iteration')}. Raise secondSystem.iterations; if that fails, R is tending to a singular matrix, and needs a simpler structure or a smaller σ_b.`,
      ),
    sparse > 0 &&
      caution(
        'sparse-sites',
        `The times are too few for a ${structure} R, with fewer than ${needed} rows at ${formatCount(sparse, 'site')}. Add times, or use a simpler structure.`,
      ),
    pairs?.unseen &&
      caution(
        'unseen-pairs',
        `Never reporting together, so that the data do not fix their covariance: ${formatCount(pairs.unseen, 'pair')} of sites.`,
      ),
  );
}

/** What is odd in a station is usual in a satellite, so it has no warnings of oddities. */
export function secondSystemWarnings({ section, warnings, alone, estimated }: SecondSystem): Warning[] {
  const all = warningsAmong(
    ...warnings,
    !estimated &&
      caution(
        'no-shared-time',
        'It shares no time with the stations, so its R is left out. The two are paired by their times, so give both the time of the analysis, or the same data.window.',
      ),
    estimated &&
      alone > 0 &&
      note('times-without-stations', `Left out for having no stations: ${formatCount(alone, 'time')}.`),
    ...(estimated ? estimateWarnings(section, estimated) : []),
  );
  return all.map((each) => ({
    ...each,
    code: `second-system-${each.code}`,
    text: `Second system: ${each.text}`,
  }));
}
