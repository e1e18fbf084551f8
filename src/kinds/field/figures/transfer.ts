import { COLOURS } from '../../../figures/colours';
import type { LinesFigure } from '../../../figures/figure';
import { toSample } from '../../../figures/thin';
import { fittedResponse } from '../../../science/grid/transfer-fit';
import { RIVAL } from '../../shared/drawing';
import { HODYSS } from '../../shared/papers';
import type { ForecastComparison } from '../compute/grid/forecast';
import { waveAxis } from './wave-axis';

export function transferFigure({ transfer, stretch }: ForecastComparison): LinesFigure {
  const { waves, response, coherence, errors } = transfer;
  const { axis, at } = waveAxis(stretch.length, stretch.spacing);
  const x = waves.map(at);
  const edge = (sign: number) => waves.map((_, i) => toSample(response[i] + 2 * sign * errors.response[i]));
  const band = { low: edge(-1), high: edge(1) };
  return {
    type: 'lines',
    id: 'transfer',
    title: 'Transfer function of the coarse run',
    caption:
      'How much of each wave the coarse run keeps, with two standard errors. Where the coherence is low, it says little of the fine run.',
    note: HODYSS.cite('the smoother of eq. 4.4, measured as the cross-spectrum over the fine power'),
    fields: ['data', 'forecast'],
    x: axis,
    y: { label: 'Share of the amplitude, or coherence' },
    series: [
      {
        label: 'Measured',
        colour: COLOURS.background,
        x,
        y: Array.from(response, toSample),
        style: 'points',
        band,
      },
      {
        label: 'Fitted Gaussian',
        colour: COLOURS.background,
        x,
        y: waves.map((k) => fittedResponse(transfer, k)),
      },
      { label: 'Squared coherence', colour: RIVAL[1], x, y: Array.from(coherence), dash: 'dotted' },
    ],
  };
}
