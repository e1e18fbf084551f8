/** The true analysis error against the distance of thinning or superobs, and against the inflation. */
import type { Axis, LinesFigure, Rule, Series } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import { METHODS, type Comparison } from '../../../science/network/comparison';
import type { Outcome } from '../compute';
import { km, partNote } from '../findings/words';

export const ERROR_FIELDS = ['actual', 'assumed'];

export const errorAxis = (unit?: string): Axis => ({ label: 'Analysis error (rms)', unit });

const fullRule = ({ fullRms }: Comparison): Rule => ({ axis: 'y', value: fullRms, label: 'Full R' });

const NAMES = { thin: 'Thinning', superob: 'Superobs' };

export function distanceFigure({ comparison, network, stated }: Outcome): LinesFigure {
  const { byDistance, remedies } = comparison;
  const series = METHODS.flatMap((method, colour): Series[] => {
    const trials = byDistance[method];
    const shared = { x: trials.map(({ distance }) => distance), colour, style: 'line-points' as const };
    return [
      { ...shared, label: NAMES[method], y: trials.map(({ rms }) => rms) },
      {
        ...shared,
        label: `${NAMES[method]}, best inflation`,
        y: trials.map(({ best }) => best.rms),
        dash: 'dashed',
      },
    ];
  });
  const bests = [remedies.thin, remedies.thinInflated, remedies.superob, remedies.superobInflated];
  const written: Rule[] =
    stated.distance > 0 ? [{ axis: 'x', value: stated.distance, label: 'As written' }] : [];
  return {
    type: 'lines',
    id: 'distance',
    title: 'Thinning and superobs',
    caption: `With a diagonal R. At 0 km every place is used. The best of each curve is marked.${partNote(network)}`,
    fields: [...ERROR_FIELDS, 'thin', 'superob'],
    x: { label: 'Distance', unit: 'km' },
    y: errorAxis(network.unit),
    series,
    markers: bests
      .filter(
        (best, i) =>
          !bests.slice(0, i).some((other) => other.distance === best.distance && other.rms === best.rms),
      )
      .map(({ distance, rms }) => ({ x: distance, y: rms, label: km(distance) })),
    rules: [fullRule(comparison), ...written],
  };
}

export function inflationFigure({ comparison, network, stated }: Outcome): LinesFigure {
  const { byInflation, remedies } = comparison;
  const { inflation, rms } = remedies.inflation;
  const written: Rule[] =
    stated.distance === 0 ? [{ axis: 'x', value: stated.inflation, label: 'As written' }] : [];
  return {
    type: 'lines',
    id: 'inflation',
    title: 'Inflation',
    caption: `With a diagonal R, and every place used.${partNote(network)}`,
    fields: [...ERROR_FIELDS, 'inflation'],
    x: { label: 'Inflation of σ_o', scale: 'log' },
    y: errorAxis(network.unit),
    series: [{ label: 'Diagonal R', x: byInflation.inflation, y: byInflation.rms, colour: 2 }],
    markers: [{ x: inflation, y: rms, label: `× ${formatNumber(inflation)}` }],
    rules: [fullRule(comparison), ...written],
  };
}
