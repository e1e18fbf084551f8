/** What the smoother does to the truth. */
import { COLOURS } from '../../../figures/colours';
import type { LinesFigure, Series } from '../../../figures/figure';
import { thinCurve } from '../../../figures/thin';
import { createRandom } from '../../../numerics/random';
import { byWavenumber } from '../../../science/smoother/basis';
import { drawStates } from '../../../science/smoother/states';
import { forecastVariances, unresolvedVariances } from '../../../science/smoother/system';
import { RIVAL } from '../../shared/drawing';
import { HODYSS } from '../../shared/papers';
import type { Smoothing } from '../compute';
import { COVARIANCE, onGrid, POSITION, STATE_UNIT } from './series';

/** The spectrum is drawn down to this fraction of its peak. */
const SPECTRUM_FLOOR = 1e-12;

export function covarianceFigure({ trueColumn, forecastColumn }: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'covariance',
    title: 'True and forecast covariance',
    caption: "Of each point with the central one. Compare the forecast's height and width with the truth's.",
    note: HODYSS.cite('eqs. 4.3 and 4.5, Figs. 5a and 7a'),
    fields: ['truth', 'model'],
    x: POSITION,
    y: COVARIANCE,
    series: [
      onGrid('Truth', trueColumn, { colour: COLOURS.truth }),
      onGrid('Forecast', forecastColumn, { colour: COLOURS.background }),
    ],
  };
}

export function kernelFigure({ kernel }: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'kernel',
    title: 'Smoothing kernel',
    caption: "The weights on the true state that make the forecast's central value.",
    note: HODYSS.cite('eq. 4.4, Figs. 5b and 7b'),
    fields: ['model'],
    x: POSITION,
    y: { label: 'Weight on each true point' },
    series: [onGrid('Kernel', kernel, { colour: COLOURS.background })],
  };
}

export function spectrumFigure({ system, experiment }: Smoothing): LinesFigure {
  const truth = byWavenumber(system.gamma);
  const unresolved = byWavenumber(unresolvedVariances(system));
  const resolved = truth.map((variance, k) => variance - unresolved[k]);
  const floor = SPECTRUM_FLOOR * truth.reduce((most, value) => Math.max(most, value), 0);
  // A Gaussian's tail would fill a log axis; formulas are mostly power laws, which need one.
  const scale = experiment.truth.spectrum.shape === 'gaussian' ? 'linear' : 'log';
  const series = (label: string, variances: Float64Array, look: Partial<Series>): Series[] => {
    const first = variances.findIndex((variance) => variance > floor);
    if (first < 0) return [];
    const shown = variances.subarray(first, variances.findLastIndex((variance) => variance > floor) + 1);
    const curve = thinCurve(
      (n) => first + n,
      shown.map((variance) => (variance > floor ? variance : NaN)),
    );
    return [{ label, ...curve, ...look, ...(shown.length === 1 && { style: 'points' }) }];
  };
  return {
    type: 'lines',
    id: 'spectrum',
    title: 'Resolved and unresolved variance',
    caption:
      'Any unresolved area is representation error. Any gap between the resolved area and the forecast is what the smoother changes.',
    note: HODYSS.cite('eq. 4.11'),
    fields: ['truth.spectrum', 'model'],
    x: { label: 'Wavenumber k', integer: true },
    y: { label: 'Variance at k', unit: 'state units²', scale },
    series: [
      ...series('Truth, resolved', resolved, { style: 'area', colour: COLOURS.truth }),
      ...series('Truth, unresolved', unresolved, { style: 'area', colour: COLOURS.representation }),
      ...series('Forecast', byWavenumber(forecastVariances(system)), {
        dash: 'dashed',
        colour: COLOURS.background,
      }),
    ],
  };
}

export function statesFigure({ system, experiment, mean }: Smoothing): LinesFigure {
  const { truth, forecast, bestEstimate } = drawStates(
    system,
    createRandom(experiment.seed, 'state'),
    mean?.amplitudes,
  );
  return {
    type: 'lines',
    id: 'states',
    title: 'A true state and its forecast state',
    caption:
      'One random truth, what the model keeps of it, and the best estimate of the truth from that alone.',
    note: HODYSS.cite('eqs. 3.1, 4.1 and 4.6, Fig. 6'),
    fields: ['seed', 'truth', 'model'],
    x: POSITION,
    y: { label: 'State', unit: STATE_UNIT },
    series: [
      onGrid('Truth', truth, { colour: COLOURS.truth }),
      onGrid('Forecast', forecast, { colour: COLOURS.background }),
      onGrid('Best estimate', bestEstimate, { colour: RIVAL[1], dash: 'dashed' }),
    ],
  };
}
