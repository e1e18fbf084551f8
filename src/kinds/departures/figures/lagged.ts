/** The selected group's covariance at one station, against lag. */
import { HOUR } from '../../../data/durations';
import { COLOURS } from '../../../figures/colours';
import type { Axis, Figure, Hue, Series } from '../../../figures/figure';
import { squaredUnit } from '../../../numerics/units';
import { formatPercent } from '../../../numerics/wording';
import type { Diagnosis } from '../compute';
import { laggedCovariances } from '../compute/lagged';
import { FIELDS } from './common';

export function laggedFigures({ groups, selected, inventory, experiment }: Diagnosis): Figure[] {
  const group = groups.at(selected);
  if (!group?.persistence) return [];
  const { omb, paired } = laggedCovariances(group);
  if (!omb) return [];
  const { step, timed, bias, variance } = group.persistence;
  const [size, x]: [number, Axis] = !timed
    ? [1, { label: 'Lag', unit: 'cycles', integer: true }]
    : inventory.times === 'dates'
      ? [step / HOUR, { label: 'Lag', unit: 'h' }]
      : [step, { label: 'Lag' }];
  const series = (label: string, colour: Hue, curve: typeof paired): Series[] =>
    curve
      ? [
          {
            label,
            colour,
            style: 'line-points',
            x: [0, ...curve.lag.map((lag) => size * lag)],
            y: [curve.variance, ...curve.covariance],
          },
        ]
      : [];
  const marked = bias?.significant && experiment.removeMean !== 'station';
  // The curve levels off at the biases' variance, and at the square of their mean too if that is not removed.
  const floor = omb.variance - (1 - (bias?.share ?? 0)) * variance;
  return [
    {
      type: 'lines',
      id: 'lagged-covariance',
      title: 'Covariance in time at one station',
      minor: true,
      caption:
        'What falls at once is new in each cycle, what falls slowly is error that lasts, and what stays is bias.',
      fields: FIELDS,
      x,
      y: { label: 'Covariance', unit: squaredUnit(group.unit) },
      series: [
        ...series('O−B with O−B', COLOURS.background, omb),
        ...series('O−A with O−B', COLOURS.observation, paired),
      ],
      rules: marked ? [{ axis: 'y', value: floor, label: `Station bias: ${formatPercent(bias.share)}` }] : [],
    },
  ];
}
