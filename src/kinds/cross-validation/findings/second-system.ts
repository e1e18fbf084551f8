import { greatest } from 'd3-array';
import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { sum } from '../../../numerics/vectors';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { EstimatedSystem, SecondSystem } from '../compute/second-system';
import type { SecondSystemSection } from '../schema/second-system';

const FEWEST_ROWS = 20;
const ROWS_FOR_EACH_SITE = 3;

const rowsNeeded = (sites: number, full: boolean) =>
  Math.max(FEWEST_ROWS, full ? ROWS_FOR_EACH_SITE * sites : 0);

export function secondSystemFinding({ errors, pairs, counts }: EstimatedSystem, sigmaO: number): Finding {
  const { sigmas, changes, converged } = errors;
  if (sum(counts) < FEWEST_ROWS)
    return {
      text: `The second system has only ${formatCount(sum(counts), 'row')} at the stations' times, too few to tell its error.`,
      tone: 'caution',
    };
  // The largest of many noisy correlations says little.
  const enough = counts.every((count) => count >= rowsNeeded(counts.length, true));
  const strongest = greatest((enough && pairs?.seen) || [], ({ correlation }) => Math.abs(correlation));
  const text =
    `If the stations' B and σ_o = ${formatNumber(sigmaO)} are right, and the second system's error is independent of both, it has standard deviation ${formatNumber(sigmas[changes.length])}; ` +
    `(24) ${converged ? 'converged in' : 'had not converged after'} ${formatCount(changes.length, 'iteration')}.` +
    (strongest
      ? ` The strongest estimated correlation between two sites is ${formatNumber(strongest.correlation, 2)}.`
      : '') +
    (pairs ? '' : ' That takes its errors as uncorrelated; if they are not, it may be too small.');
  return converged ? { text } : { text, tone: 'caution' };
}

function estimateWarnings(
  { structure }: SecondSystemSection,
  { errors, counts, pairs }: EstimatedSystem,
): Warning[] {
  const needed = rowsNeeded(counts.length, pairs !== undefined);
  const sparse = structure === 'single' ? 0 : counts.filter((count) => count < needed).length;
  return warningsAmong(
    !errors.converged &&
      caution(
        'not-converged',
        `R has not converged after ${formatCount(errors.changes.length, 'iteration')}. Raise secondSystem.iterations; if that fails, R may be tending to a singular matrix, as when its structure is too rich for the data or σ_b is too large.`,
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
