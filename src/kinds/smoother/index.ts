import type { Detail, Kind } from '../kind';
import { compute, type Smoothing } from './compute';
import { gainBars, gainTable } from './figures/gains';
import { covarianceFigure, kernelFigure, spectrumFigure, statesFigure } from './figures/model';
import { gainFigure, meanFigure, representationFigure, simulationFigure } from './figures/observations';
import { findingsOf } from './findings';
import { identityTable } from './findings/identities';
import { curves, summarise } from './findings/sweep';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { check } from './schema/check';
import { outcomeOf } from './values';

const FIGURES = [
  simulationFigure,
  covarianceFigure,
  kernelFigure,
  representationFigure,
  spectrumFigure,
  statesFigure,
  meanFigure,
  gainFigure,
  gainBars,
];

function detailOf(smoothing: Smoothing): Detail {
  return {
    headline: [
      { label: 'Representation variance', value: smoothing.representation.variance },
      { label: 'Effective variance', value: smoothing.effective.variance },
      { label: 'Forecast variance', value: smoothing.forecastVariance },
      { label: 'Optimal analysis variance', value: smoothing.analysisVariance.optimal },
    ],
    findings: findingsOf(smoothing),
    figures: FIGURES.flatMap((draw) => draw(smoothing) ?? []),
    tables: [gainTable(smoothing), identityTable(smoothing)],
  };
}

const smoother: Kind<Experiment> = {
  schema,
  guide,
  check,
  size: ({ truth, model, observations }) =>
    2 * (truth.points + model.points) +
    4 * (observations.count ?? observations.positions?.length ?? model.points),
  run(experiment, { progress, detail }) {
    const smoothing = compute(experiment, progress);
    return { cases: [outcomeOf(smoothing)], detail: detail && detailOf(smoothing) };
  },
  curves,
  overlay: ['covariance', 'kernel', 'states', 'mean-innovation'],
  repeat: ['representation'],
  summarise,
};

export default smoother;
