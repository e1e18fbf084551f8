import type { Detail, Kind } from '../kind';
import { check } from './check';
import { findings } from './findings';
import { gainBars, gainTable } from './gains';
import { guide } from './guide';
import { identityTable } from './identities';
import { covarianceFigure, kernelFigure, spectrumFigure, statesFigure } from './model-figures';
import { gainFigure, meanFigure, representationFigure, simulationFigure } from './observation-figures';
import { outcomeOf } from './outcome';
import { schema, type Experiment } from './schema';
import { runStudy, type Study } from './study';
import { curves, summarise } from './sweep';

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

function detailOf(study: Study): Detail {
  return {
    headline: [
      { label: 'Representation variance', value: study.representation.variance },
      { label: 'Effective variance', value: study.effective.variance },
      { label: 'Forecast variance', value: study.forecastVariance },
      { label: 'Optimal analysis variance', value: study.analysisVariance.optimal },
    ],
    findings: findings(study),
    figures: FIGURES.flatMap((draw) => draw(study) ?? []),
    tables: [gainTable(study), identityTable(study)],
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
    const study = runStudy(experiment, progress);
    return { cases: [outcomeOf(study)], detail: detail && detailOf(study) };
  },
  curves,
  overlay: ['covariance', 'kernel', 'states', 'mean-innovation'],
  repeat: ['representation'],
  summarise,
};

export default smoother;
