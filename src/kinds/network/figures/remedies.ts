import type { BarsFigure } from '../../../figures/figure';
import { AS_GOOD } from '../../../science/network/comparison';
import type { Outcome } from '../compute';
import { partNote } from '../findings/words';
import { ERROR_FIELDS } from './curves';

/** Undefined where the plain diagonal R leaves nothing to gain. */
export function remedyFigure({ comparison, network }: Outcome): BarsFigure | undefined {
  const { remedies, fullRms, optimalRms } = comparison;
  const plain = remedies.diagonal.rms;
  if (optimalRms >= plain * (1 - AS_GOOD)) return undefined;
  const gains = (errors: (number | undefined)[]) =>
    errors.map((rms) => (rms === undefined ? null : 100 * (1 - rms / plain)));
  return {
    type: 'bars',
    id: 'gains',
    title: 'What each remedy gains, at its best',
    caption: `Against a plain diagonal R with every place.${partNote(network)}`,
    fields: ERROR_FIELDS,
    x: { label: 'Remedy' },
    y: { label: 'Fall in rms error', unit: '%' },
    categories: ['Keep all', 'Thin', 'Superob', 'Full R'],
    series: [
      { label: 'Not inflated', values: gains([plain, remedies.thin.rms, remedies.superob.rms, fullRms]) },
      {
        label: 'With the best inflation',
        values: gains([
          remedies.inflation.rms,
          remedies.thinInflated.rms,
          remedies.superobInflated.rms,
          undefined,
        ]),
      },
    ],
    rules: [{ axis: 'y', value: 100 * (1 - optimalRms / plain), label: 'Optimal' }],
  };
}
