import { formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import { isSound, varianceORange } from '../../../science/spatial/sensitivity';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import type { SpatialCovariances } from '../compute/spatial';
import { SHAPE_NAMES } from '../figures/spatial';

function fitFinding(spatial: SpatialCovariances, unit?: string): Finding[] {
  const { fit } = spatial;
  if (!fit) return [];
  if (!isSound(fit) || fit.varianceO <= 0) {
    return [{ text: 'The Hollingsworth-Lönnberg fit does not separate σ_o from σ_b here.', tone: 'caution' }];
  }
  const sigma = (variance: number) =>
    `${formatNumber(Math.sqrt(Math.max(variance, 0)))}${unit ? ` ${unit}` : ''}`;
  const text =
    `The Hollingsworth-Lönnberg fit (${SHAPE_NAMES[fit.shape]}) gives σ_o = ${sigma(fit.varianceO)} and ` +
    `σ_b = ${sigma(fit.varianceB)}, with a length of ${formatNumber(fit.length)} km.`;
  const range = varianceORange(spatial.variants);
  if (!range) return [{ text }];
  const others = `Other shapes and ranges put σ_o between ${sigma(range[0])} and ${sigma(range[1])}.`;
  return [{ text: `${text} ${others}`, tone: range[1] > 1.5 * range[0] ? 'caution' : undefined }];
}

function thinningFinding({ errors }: SpatialCovariances): Finding[] {
  if (!errors)
    return [
      {
        text: 'The spatial correlation of observation error, and so a thinning distance, needs pairs with O−A.',
      },
    ];
  if (errors.thinning === undefined) return [];
  const nearest = errors.distance[0];
  const text =
    errors.thinning <= nearest
      ? `Observation errors correlate by less than ${THINNING_CORRELATION} even in the nearest bin, at ${formatNumber(nearest)} km: there is no need to thin beyond that.`
      : `The correlation of observation error falls to ${THINNING_CORRELATION} at ${formatNumber(errors.thinning)} km: with a diagonal R, thin to about that spacing.`;
  return [{ text }];
}

export function spatialFindings(spatial: SpatialCovariances, unit?: string): Finding[] {
  return spatial.omb.bin.length === 0 ? [] : [...fitFinding(spatial, unit), ...thinningFinding(spatial)];
}
