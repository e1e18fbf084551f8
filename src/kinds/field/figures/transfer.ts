import type { LinesFigure } from '../../../figures/figure';
import { toSample } from '../../../figures/thin';
import { fittedResponse } from '../../../science/grid/transfer-fit';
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
      'What S multiplies each wave by: the cross-spectrum over the fine power, with two standard errors. Where the coherence is low, the coarse run says little of the fine one.',
    fields: ['data', 'forecast'],
    x: axis,
    y: { label: 'Factor on the amplitude' },
    series: [
      { label: 'Measured', x, y: Array.from(response, toSample), style: 'points', band },
      { label: 'Fitted Gaussian', x, y: waves.map((k) => fittedResponse(transfer, k)) },
      { label: 'Squared coherence', x, y: Array.from(coherence), dash: 'dotted' },
    ],
  };
}
