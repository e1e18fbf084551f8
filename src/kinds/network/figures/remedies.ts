import { COLOURS } from '../../../figures/colours';
import type { BarsFigure, Hue } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import { AS_GOOD, REMEDIES, type Remedy } from '../../../science/network/comparison';
import { LIU } from '../../shared/papers';
import type { Outcome } from '../compute';
import { km, partNote } from '../findings/words';
import { ERROR_FIELDS, errorAxis } from './curves';

/** "Superobs 30 km, × 1.16". Remedies that come to the same use have the same name. */
function nameOf({ method, distance, inflation }: Remedy): string {
  const factor = `× ${formatNumber(inflation)}`;
  if (distance === 0) return inflation === 1 ? 'Plain diagonal R' : `Inflation ${factor}`;
  const spacing = `${method === 'thin' ? 'Thinning' : 'Superobs'} ${km(distance)}`;
  return inflation === 1 ? spacing : `${spacing}, ${factor}`;
}

/** Undefined where the plain diagonal R leaves nothing to gain. */
export function remedyFigure({ comparison, network }: Outcome): BarsFigure | undefined {
  const { remedies, winner, fullRms, optimalRms } = comparison;
  if (optimalRms >= remedies.diagonal.rms * (1 - AS_GOOD)) return undefined;
  const distinct = new Map(REMEDIES.map((name) => [nameOf(remedies[name]), remedies[name].rms]));
  const dots = [...distinct, ['Full R', fullRms] as const].sort(([, a], [, b]) => b - a);
  const colourOf = (name: string): Hue =>
    name === nameOf(remedies[winner])
      ? 'good'
      : name === nameOf(remedies.diagonal)
        ? 'plain'
        : COLOURS.analysis;
  return {
    type: 'bars',
    style: 'dots',
    id: 'gains',
    title: 'Analysis error with each remedy, at its best',
    caption: `The further left, the better. Green marks the best with a diagonal R, and × an inflation.${partNote(network)}`,
    note: LIU.cite('eq. 21'),
    fields: ERROR_FIELDS,
    x: { label: 'Remedy' },
    y: errorAxis(network.unit),
    categories: dots.map(([name]) => name),
    series: [
      {
        label: 'Analysis error',
        values: dots.map(([, rms]) => rms),
        colours: dots.map(([name]) => colourOf(name)),
      },
    ],
    rules: [{ axis: 'y', value: optimalRms, label: 'Optimal' }],
  };
}
