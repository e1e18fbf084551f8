/** What the smoother does to the truth. */
import type { LinesFigure, Series } from '../../../figures/figure';
import { thinCurve } from '../../../figures/thin';
import { createRandom } from '../../../numerics/random';
import { byWavenumber } from '../../../science/smoother/basis';
import { drawStates } from '../../../science/smoother/states';
import { forecastVariances, unresolvedVariances } from '../../../science/smoother/system';
import type { Smoothing } from '../compute';
import { COVARIANCE, onGrid, POSITION, STATE_UNIT } from './series';

/** The spectrum is drawn down to this fraction of its peak. */
const SPECTRUM_FLOOR = 1e-12;

export function covarianceFigure({ trueColumn, forecastColumn }: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'covariance',
    title: 'True and forecast covariance',
    caption:
      'The central columns of P_t (4.3) and P_f = S P_t Sᵀ (4.5), as in Figs. 5a and 7a of Hodyss & Nichols.',
    fields: ['truth', 'model'],
    x: POSITION,
    y: COVARIANCE,
    series: [onGrid('Truth P_t', trueColumn), onGrid('Forecast P_f', forecastColumn)],
  };
}

export function kernelFigure({ kernel }: Smoothing): LinesFigure {
  return {
    type: 'lines',
    id: 'kernel',
    title: 'Smoothing kernel',
    caption:
      'The central row of S (4.4): the weights on the true state that make one forecast value (Figs. 5b and 7b).',
    fields: ['model'],
    x: POSITION,
    y: { label: 'Weight on each true point' },
    series: [onGrid('Kernel', kernel, { colour: 1 })],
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
      'Representation error is the unresolved part of the true spectrum (4.11). The forecast keeps the rest, damped by S.',
    fields: ['truth.spectrum', 'model'],
    x: { label: 'Wavenumber k', integer: true },
    y: { label: 'Variance at k', unit: 'state units²', scale },
    series: [
      ...series('Truth, resolved', resolved, { style: 'area', colour: 0 }),
      ...series('Truth, unresolved', unresolved, { style: 'area', colour: 2 }),
      ...series('Forecast', byWavenumber(forecastVariances(system)), { dash: 'dashed', colour: 1 }),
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
      'A random true state (4.1), its forecast state (3.1), and the best estimate of the truth from that (4.6), as in Fig. 6.',
    fields: ['seed', 'truth', 'model'],
    x: POSITION,
    y: { label: 'State', unit: STATE_UNIT },
    series: [
      onGrid('Truth x_t', truth),
      onGrid('Forecast x_f', forecast),
      onGrid('Best estimate x_c', bestEstimate, { dash: 'dashed' }),
    ],
  };
}
