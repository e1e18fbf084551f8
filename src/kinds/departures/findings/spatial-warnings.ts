import { caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatNumber } from '../../../numerics/wording';
import { binCount } from '../../../science/spatial/neighbours';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import type { SpatialCovariances } from '../compute/spatial';
import type { Show } from './show';
import { splitWarnings } from './split';

function fitWarnings({ fit, omb, bound, split }: SpatialCovariances, show: Show): Warning[] {
  if (!fit) {
    const why =
      omb.variance > 0
        ? 'Only one bin has pairs, and the Hollingsworth-Lönnberg fit needs two. Use a smaller "spatial.binWidth".'
        : 'O−B does not vary, so there is no Hollingsworth-Lönnberg fit.';
    return [note('no-fit', why)];
  }
  // Where three scales fit, the answer does not rest on this fit.
  const severity = split && !split.fault ? note : caution;
  const fault = (code: string, text: string) => severity(code, `The Hollingsworth-Lönnberg fit ${text}`);
  return warningsAmong(
    fit.bound === 'short' &&
      fault(
        'fit-too-short',
        'finds no length: the covariance falls too fast. Its search ends at the lower bound, since the covariance has gone within the first bin, so σ_b² and σ_o² are not determined. Use a smaller "spatial.binWidth".',
      ),
    fit.bound === 'long' &&
      fault(
        'fit-too-long',
        'finds no length: the covariance does not fall with distance. Its search ends at the upper bound. Use a larger "spatial.maxDistance", or remove a bias.',
      ),
    fit.varianceB < 0 &&
      fault(
        'fit-negative-background',
        'gives a negative σ_b². Nearby departures are not positively correlated.',
      ),
    fit.varianceO < 0 &&
      fault(
        'fit-negative-observation',
        'gives a negative σ_o². The fitted curve passes above the variance of O−B. Try another "spatial.shape" or a smaller "spatial.maxDistance".',
      ),
    bound &&
      !fit.bound &&
      fit.varianceO > bound.limit &&
      fault(
        'fit-breaks-bound',
        `gives σ_o = ${show(Math.sqrt(fit.varianceO))}, more than the nearest pairs allow. Pairs ${formatNumber(bound.distance, 2)} km apart allow an uncorrelated error of at most ${show(Math.sqrt(bound.variance))}. One scale misses the nearest bins, so nothing is made from that fit.`,
      ),
  );
}

function errorWarnings({ errors }: SpatialCovariances): Warning[] {
  if (!errors || errors.thinning !== undefined) return [];
  const why = errors.correlation
    ? `The correlation of observation error stays above ${THINNING_CORRELATION}, so there is no thinning distance. Use a larger "spatial.maxDistance".`
    : 'The diagnosed σ_o² is not positive, so there is no thinning distance. Nor is there a correlation of observation error.';
  return [note('no-thinning-distance', why)];
}

function levelWarnings({ mixedLevels, unlevelled }: SpatialCovariances): Warning[] {
  return warningsAmong(
    mixedLevels &&
      caution(
        'pairs-mix-levels',
        `The pairs mix levels from ${mixedLevels.map((level) => formatNumber(level, 4)).join(' to ')}. What differs between levels then counts as uncorrelated error, and correlations and the thinning distance come out too small. Set "spatial.sameLevel" to the greatest difference of level that a pair may have.`,
      ),
    unlevelled > 0 &&
      caution(
        'unlevelled-rows',
        `The spatial pairs leave out ${formatCount(unlevelled, 'row')} with no level.`,
      ),
  );
}

export function spatialWarnings(spatial: SpatialCovariances, show: Show): Warning[] {
  const { omb, options, unplaced } = spatial;
  const left =
    unplaced > 0 &&
    caution(
      'unplaced-rows',
      `The spatial pairs leave out ${formatCount(unplaced, 'row')} with no valid position.`,
    );
  if (omb.bin.length === 0) {
    const [level, field] =
      options.sameLevel === undefined ? ['', ''] : [' and level', ' or "spatial.sameLevel"'];
    const text = `No two places of one analysis time${level} are within ${formatNumber(options.maxDistance)} km. So there are no spatial statistics. Use a larger "spatial.maxDistance"${field}, or check the times and positions.`;
    return warningsAmong(
      left,
      ...levelWarnings({ ...spatial, mixedLevels: undefined }),
      caution('no-pairs', text),
    );
  }
  const empty = binCount(options) - omb.bin.length;
  return warningsAmong(
    left,
    empty > 0 &&
      note('empty-bins', `The covariances leave out ${formatCount(empty, 'bin')} of distance with no pairs.`),
    ...levelWarnings(spatial),
    ...splitWarnings(spatial),
    ...fitWarnings(spatial, show),
    ...errorWarnings(spatial),
  );
}
