/** What the smoother does to the observations' errors and to the gain. */
import type { LinesFigure } from '../../../figures/figure';
import type { Smoothing } from '../compute';
import { GAIN_LABELS } from './gains';
import { atObservations, COVARIANCE, onGrid, POSITION, STATE_UNIT } from './series';

const REPRESENTATION = 'Representation R_f − R_i';
const EFFECTIVE = 'Effective R*_f − R_i';

export function representationFigure(smoothing: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'representation',
    title: 'Representation covariance',
    caption:
      'The central columns of (4.10), (3.5d) and P_bb, as in Figs. 5c-d and 7c-d. Innovations reveal the effective one.',
    fields: ['model', 'observations'],
    x: POSITION,
    y: COVARIANCE,
    series: [
      atObservations(smoothing, REPRESENTATION, smoothing.representation.column),
      atObservations(smoothing, EFFECTIVE, smoothing.effective.column, { dash: 'dashed' }),
      atObservations(smoothing, 'Bias P_bb', smoothing.bias.column, { dash: 'dotted' }),
    ],
  };
}

export function gainFigure({ gainColumns }: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'gain',
    title: 'Gain columns',
    caption:
      'The increment from a unit innovation at the central observation. The optimal gain is G₁ = G₂ (3.4), and also (4.14).',
    fields: ['observations'],
    x: POSITION,
    y: { label: 'Increment per unit innovation' },
    series: [
      onGrid(GAIN_LABELS.optimal, gainColumns.fromTruth),
      onGrid(GAIN_LABELS.effective, gainColumns.effective, { dash: 'dashed' }),
      onGrid(GAIN_LABELS.instrument, gainColumns.instrument, { dash: 'dotted' }),
    ],
  };
}

export function meanFigure(smoothing: Smoothing): LinesFigure | undefined {
  const { mean, experiment } = smoothing;
  if (!mean) return undefined;
  const corrected = atObservations(smoothing, 'Corrected operator (4.15b)', mean.corrected, {
    colour: 1,
    dash: 'dashed',
  });
  const interpolated = experiment.observations.operator === 'interpolate';
  return {
    type: 'lines',
    id: 'mean-innovation',
    title: 'Mean innovation',
    caption: 'The bias (H − H_f S) x̄_t that the true mean leaves in the innovations (3.3).',
    fields: ['truth.mean', 'observations.operator'],
    x: POSITION,
    y: { label: 'Mean innovation', unit: STATE_UNIT },
    series: interpolated
      ? [atObservations(smoothing, 'Interpolation', mean.innovation), corrected]
      : [corrected],
  };
}

export function simulationFigure(smoothing: Smoothing): LinesFigure | undefined {
  const { simulation, interpolated } = smoothing;
  if (!simulation) return undefined;
  const sampled = (label: string, { column, columnError }: typeof simulation.corrected, colour: number) =>
    atObservations(smoothing, label, column, { style: 'points', colour, margin: (j) => 2 * columnError[j] });
  return {
    type: 'lines',
    id: 'simulation',
    title: 'What innovation statistics recover',
    caption:
      'The sample covariance of the innovations, less the forecast’s and R_i (3.6). Bars span two standard errors each way.',
    fields: ['simulation', 'seed'],
    x: POSITION,
    y: COVARIANCE,
    series: [
      atObservations(smoothing, REPRESENTATION, smoothing.representation.column, {
        style: 'line',
        colour: 0,
      }),
      sampled('Simulated, corrected operator', simulation.corrected, 0),
      atObservations(smoothing, `${EFFECTIVE}, interpolation`, interpolated.column, {
        style: 'line',
        dash: 'dashed',
        colour: 1,
      }),
      sampled('Simulated, interpolation', simulation.interpolate, 1),
    ],
  };
}
