/** What one network does for the analysis, and the sweep that would find a better one. */
import { tickStep } from 'd3-array';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import type { NextStep } from '../../../results/result';
import { diagonalCost } from '../../../science/resolution/scheme';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import type { Schemes } from '../compute';

/** A diagonal R that costs a smaller share of the error costs nothing to speak of. */
export const NEGLIGIBLE = 0.005;
/** Thinning is worth a sweep from this cost of a diagonal R, if neighbours share their error. */
const COSTLY = 0.02;
/** Up to so many observations or waves, a thinned network is quick and within every limit. */
const QUICK = 1000;

export const rms = (variance: number) => formatNumber(Math.sqrt(variance));

function nextOf(
  { experiment, layout, simplified: { adjacent = 0 } }: Schemes,
  cost = 0,
): NextStep | undefined {
  const { truth, observations } = experiment;
  const crowded = cost > COSTLY && adjacent > THINNING_CORRELATION;
  if (crowded && layout.total >= 8 && Math.max(layout.total, truth.truncation) <= QUICK) {
    const to = Math.min(layout.total >> 1, Math.max(12, 2 * observations.thin));
    return {
      label: 'Sweep the thinning',
      reason: 'It would find the spacing that suits a diagonal R.',
      fields: { sweep: { 'observations.thin': { from: 1, to, step: 1 } } },
    };
  }
  if (truth.sigma === 0) return undefined;
  const step = tickStep(0, 2 * Math.max(layout.mesh, layout.spacing), 10);
  return {
    label: 'Sweep the footprint',
    reason: 'It would find the footprint that suits this mesh and network.',
    fields: {
      ...(!observations.footprint && { 'observations.footprint': { shape: 'uniform', width: 0 } }),
      sweep: { 'observations.footprint.width': { from: 0, to: Number((10 * step).toPrecision(2)), step } },
    },
  };
}

export function answerOf(schemes: Schemes) {
  const { simplified, layout, backgroundVariance } = schemes;
  const cost = diagonalCost(simplified, backgroundVariance);
  const diagonal =
    cost === undefined
      ? ''
      : `; a diagonal R ${cost < NEGLIGIBLE ? 'does about as well' : `leaves ${formatPercent(cost)} more`}`;
  const network = formatCount(layout.kept, 'observation takes', 'observations take');
  const text = `On a ${formatNumber(layout.mesh)} km mesh, ${network} the rms error from ${rms(backgroundVariance)} to ${rms(simplified.full)} with a point operator and the full R${diagonal}.`;
  return {
    answer: { text, next: nextOf(schemes, cost) },
    headline: [
      { label: 'Analysis error', value: Math.sqrt(simplified.full) },
      { label: 'With a diagonal R', value: Math.sqrt(simplified.diagonal) },
      { label: 'Representation error', value: Math.sqrt(simplified.representation) },
    ],
    first: ['scheme-errors', 'weights', 'error-correlation', 'precision'],
  };
}
