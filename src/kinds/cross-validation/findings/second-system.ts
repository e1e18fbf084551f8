import { greatest } from 'd3-array';
import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatQuantity } from '../../../numerics/units';
import { sum } from '../../../numerics/vectors';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { Answer, Finding } from '../../../results/result';
import type { EstimatedSystem, SecondSystem } from '../compute/second-system';
import type { SecondSystemSection } from '../schema/second-system';

const FEWEST_ROWS = 20;
const ROWS_FOR_EACH_SITE = 3;

const rowsNeeded = (sites: number, full: boolean) =>
  Math.max(FEWEST_ROWS, full ? ROWS_FOR_EACH_SITE * sites : 0);

export function secondSystemAnswer({ errors, pairs, counts }: EstimatedSystem, unit?: string): Answer {
  const { sigmas, changes, converged } = errors;
  if (sum(counts) < FEWEST_ROWS)
    return {
      text: `The second system has only ${formatCount(sum(counts), 'row')} at the stations' times, too few to tell its error.`,
      tone: 'caution',
    };
  const sigma = formatQuantity(sigmas[changes.length], unit);
  if (!converged)
    return {
      text: `The second system's error had not converged after ${formatCount(changes.length, 'iteration')}, when it stood at ${sigma}.`,
      tone: 'caution',
    };
  // The largest of many noisy correlations says little.
  const enough = counts.every((count) => count >= rowsNeeded(counts.length, true));
  const strongest = greatest((enough && pairs?.seen) || [], ({ correlation }) => Math.abs(correlation));
  const between = strongest
    ? `, and its strongest correlation between sites is ${formatNumber(strongest.correlation, 2)}`
    : '';
  const uncorrelated = pairs ? '' : ', or perhaps more if its errors are correlated';
  return {
    text: `If the stations' statistics are right, the second system has an error of ${sigma}${between}${uncorrelated}.`,
  };
}

export function secondSystemFinding({ errors, local }: EstimatedSystem, sigmaO: number): Finding {
  const stations = local
    ? ` Each time took ${formatCount(local.stations, 'station')} round its rows; with half of them, R changes by ${formatPercent(local.change)}.`
    : '';
  return {
    text: `The second system's R took ${formatCount(errors.changes.length, 'iteration')}. It rests on the stations' B and σ_o = ${formatNumber(sigmaO)}, and on its error being independent of both.${stations}`,
  };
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
        `R has not converged after ${formatCount(errors.changes.length, 'iteration')}. Raise "secondSystem.iterations"; if that fails, R may be tending to a singular matrix, as when its structure is too rich for the data or σ_b is too large.`,
      ),
    sparse > 0 &&
      caution(
        'sparse-sites',
        `The times are too few for a ${structure} R. There are fewer than ${needed} rows at ${formatCount(sparse, 'site')}. Add times, or use a simpler structure.`,
      ),
    pairs?.unseen &&
      caution(
        'unseen-pairs',
        `${formatCount(pairs.unseen, 'pair of sites never reports', 'pairs of sites never report')} together. The data do not fix their covariance.`,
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
        'It shares no time with the stations, so its R is left out. The two are paired by their times, so give both the time of the analysis, or the same "data.window".',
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
