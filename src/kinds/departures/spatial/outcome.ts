import { formatCount, formatNumber } from '../../../numerics/wording';
import { binCount } from '../../../science/spatial/pairs';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import type { RawValues } from '../../kind';
import { varianceORange, type SpatialStudy } from './study';

export function spatialValues(study: SpatialStudy): RawValues {
  const { omb, fit, errors } = study;
  if (omb.bin.length === 0) return {};
  return {
    'spatial.bin': omb.bin,
    'spatial.pairs': omb.pairs,
    'spatial.distance': omb.distance,
    'spatial.ombCovariance': omb.covariance,
    'hollingsworthLonnberg.varianceB': fit?.varianceB,
    'hollingsworthLonnberg.varianceO': fit?.varianceO,
    'hollingsworthLonnberg.length': fit?.length,
    'hollingsworthLonnberg.misfit': fit?.misfit,
    'hollingsworthLonnberg.varianceORange': varianceORange(study),
    'spatial.desroziers.pairs': errors?.pairs,
    'spatial.desroziers.distance': errors?.distance,
    'spatial.desroziers.covariance': errors?.covariance,
    'spatial.desroziers.correlation': errors?.correlation,
    'spatial.thinningDistance': errors?.thinning,
  };
}

function fitWarnings({ fit, omb }: SpatialStudy): string[] {
  if (!fit) {
    return omb.variance > 0
      ? [
          'Only one bin has pairs, and the Hollingsworth-Lönnberg fit needs two. Use a smaller spatial.binWidth.',
        ]
      : ['O−B does not vary, so there is no Hollingsworth-Lönnberg fit.'];
  }
  const faults = [
    fit.bound === 'short' &&
      'length is at the lower bound of its search: the covariance has gone within the first bin, so σ_b² and σ_o² are not determined. Use a smaller spatial.binWidth.',
    fit.bound === 'long' &&
      'length is at the upper bound of its search: the covariance does not fall with distance. Use a larger spatial.maxDistance, or remove a bias.',
    fit.varianceB < 0 && 'σ_b² is negative: nearby departures are not positively correlated.',
    fit.varianceO < 0 &&
      'σ_o² is negative: the fitted curve passes above the variance of O−B. Try another spatial.shape or a smaller spatial.maxDistance.',
  ];
  return faults.flatMap((fault) => (fault ? [`The Hollingsworth-Lönnberg ${fault}`] : []));
}

function errorWarnings({ errors }: SpatialStudy): string[] {
  if (!errors || errors.thinning !== undefined) return [];
  return [
    errors.correlation
      ? `The correlation of observation error stays above ${THINNING_CORRELATION}, so there is no thinning distance. Use a larger spatial.maxDistance.`
      : "Desroziers' σ_o² is not positive, so there is no correlation of observation error and no thinning distance.",
  ];
}

export function spatialWarnings(study: SpatialStudy, unplaced: number): string[] {
  const { omb, options } = study;
  const warnings: string[] = [];
  if (unplaced > 0)
    warnings.push(`The spatial pairs leave out ${formatCount(unplaced, 'row')} with no valid position.`);
  if (omb.bin.length === 0) {
    const reach = `${formatNumber(options.maxDistance)} km`;
    return [
      ...warnings,
      `No two places of one analysis time are within ${reach}, so there are no spatial statistics. Use a larger spatial.maxDistance, or check the times and positions.`,
    ];
  }
  const empty = binCount(options) - omb.bin.length;
  if (empty > 0) {
    warnings.push(
      `The spatial values leave out ${formatCount(empty, 'bin')} with no pairs; spatial.bin numbers the rest.`,
    );
  }
  return [...warnings, ...fitWarnings(study), ...errorWarnings(study)];
}
