/** What the smoother does to the observations' errors and to the gain. */
import { COLOURS } from '../../../figures/colours';
import type { LinesFigure } from '../../../figures/figure';
import { RIVAL } from '../../shared/drawing';
import { HODYSS } from '../../shared/papers';
import type { Smoothing } from '../compute';
import { GAINS } from './gains';
import { atObservations, COVARIANCE, onGrid, POSITION, STATE_UNIT } from './series';

const REPRESENTATION = 'Representation error';
const EFFECTIVE = 'What innovations show';

export function representationFigure(smoothing: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'representation',
    title: 'Representation covariance',
    caption:
      'Of each observation with the central one. Where the first two curves part, innovation statistics miss the true covariance.',
    note: HODYSS.cite('R_f − R_i of eq. 4.10, R*_f − R_i of eq. 3.5d and P_bb; Figs. 5c, 5d, 7c and 7d'),
    fields: ['model', 'observations'],
    x: POSITION,
    y: COVARIANCE,
    series: [
      atObservations(smoothing, REPRESENTATION, smoothing.representation.column, {
        colour: COLOURS.representation,
      }),
      atObservations(smoothing, EFFECTIVE, smoothing.effective.column, { colour: RIVAL[0], dash: 'dashed' }),
      atObservations(smoothing, 'Bias', smoothing.bias.column, { colour: COLOURS.bias, dash: 'dotted' }),
    ],
  };
}

export function gainFigure({ gainColumns }: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'gain',
    title: 'Gain columns',
    caption: 'The increment that each gain makes from a unit innovation at the central observation.',
    note: HODYSS.cite('eqs. 3.4 and 4.14'),
    fields: ['observations'],
    x: POSITION,
    y: { label: 'Increment per unit innovation' },
    series: [
      onGrid(GAINS.optimal.label, gainColumns.fromTruth, GAINS.optimal),
      onGrid(GAINS.effective.label, gainColumns.effective, GAINS.effective),
      onGrid(GAINS.instrument.label, gainColumns.instrument, GAINS.instrument),
    ],
  };
}

export function meanFigure(smoothing: Smoothing): LinesFigure | undefined {
  const { mean, experiment } = smoothing;
  if (!mean) return undefined;
  const corrected = atObservations(smoothing, 'Corrected operator', mean.corrected, {
    colour: COLOURS.representation,
    dash: 'dashed',
  });
  const interpolated = experiment.observations.operator === 'interpolate';
  return {
    type: 'lines',
    id: 'mean-innovation',
    title: 'Mean innovation',
    caption: 'The bias that the true mean leaves in the innovation at each observation.',
    note: HODYSS.cite('eqs. 3.3 and 4.15b'),
    fields: ['truth.mean', 'observations.operator'],
    x: POSITION,
    y: { label: 'Mean innovation', unit: STATE_UNIT },
    series: interpolated
      ? [atObservations(smoothing, 'Interpolation', mean.innovation, { colour: COLOURS.bias }), corrected]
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
      "See which curve each operator's points follow. They are the innovations' covariance less the forecast's and the instrument's, with two standard errors.",
    note: HODYSS.cite('eq. 3.6'),
    fields: ['simulation', 'seed'],
    x: POSITION,
    y: COVARIANCE,
    series: [
      atObservations(smoothing, REPRESENTATION, smoothing.representation.column, {
        style: 'line',
        colour: COLOURS.representation,
      }),
      sampled('Simulated, corrected operator', simulation.corrected, COLOURS.representation),
      atObservations(smoothing, 'Expected with interpolation', interpolated.column, {
        style: 'line',
        dash: 'dashed',
        colour: RIVAL[0],
      }),
      sampled('Simulated, interpolation', simulation.interpolate, RIVAL[0]),
    ],
  };
}
