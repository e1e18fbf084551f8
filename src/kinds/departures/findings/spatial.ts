/** What the fit of one scale and the correlation of observation error say, and on what conditions. */
import { formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import { varianceORange } from '../../../science/spatial/sensitivity';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import { soundSplit, type SpatialCovariances } from '../compute/spatial';
import { SHAPE_NAMES } from '../figures/spatial';
import type { Show } from './show';

function fitFinding(spatial: SpatialCovariances, show: Show): Finding[] {
  const { soundFit: fit } = spatial;
  if (soundSplit(spatial) || !spatial.fit) return [];
  if (!fit) return [{ text: 'No fit separates σ_o from σ_b here; the warnings say why.', tone: 'caution' }];
  const sigma = (variance: number) => show(Math.sqrt(Math.max(variance, 0)));
  const text =
    `If observation errors are uncorrelated, the Hollingsworth-Lönnberg fit (${SHAPE_NAMES[fit.shape]}) gives σ_o = ${sigma(fit.varianceO)} and ` +
    `σ_b = ${sigma(fit.varianceB)}, with a length of ${formatNumber(fit.length)} km.`;
  const range = varianceORange(spatial.variants);
  if (!range) return [{ text }];
  const others = `Other shapes and ranges put σ_o between ${sigma(range[0])} and ${sigma(range[1])}.`;
  return [{ text: `${text} ${others}`, tone: range[1] > 1.5 * range[0] ? 'caution' : undefined }];
}

function thinningFinding(spatial: SpatialCovariances): Finding[] {
  const { errors, mixedLevels, variogram, trial } = spatial;
  if (errors?.thinning === undefined || mixedLevels || variogram.pairs.length === 0) return [];
  const nearest = errors.distance[0];
  if (errors.thinning <= nearest)
    return [
      {
        text: `If B is right, observation errors correlate by less than ${THINNING_CORRELATION} even in the nearest bin, at ${formatNumber(nearest)} km.`,
      },
    ];
  const split = soundSplit(spatial);
  const text = `If B is right, the correlation of observation error falls to ${THINNING_CORRELATION} at ${formatNumber(errors.thinning)} km.`;
  // Only a system whose increments are explained is known to have a diagonal R, and its B to have informed the fit.
  if (split && !split.fit.short && trial && 'system' in trial)
    return [
      {
        text: `${text} But the pairs of O−B show no short scale: either a wrong B invents it, or those errors reach as far as the background's.`,
        tone: 'caution',
      },
    ];
  return [
    {
      text: `${text} A wrong B can invent it or hide it${split ? '; Test This R shows whether thinning would help' : ''}.`,
    },
  ];
}

export function spatialFindings(spatial: SpatialCovariances, show: Show): Finding[] {
  return spatial.omb.bin.length === 0 ? [] : [...fitFinding(spatial, show), ...thinningFinding(spatial)];
}
