import { variances } from '../../science/two-attractor/gaussian';
import type { Detail, Kind } from '../kind';
import { check } from './check';
import { deltaFigure, dependenceFigures, likelihoodFigure, posteriorFigure } from './forecast-figures';
import { guide } from './guide';
import { outcomeOf } from './outcome';
import { findings, tables } from './report';
import { schema, type Experiment } from './schema';
import { runStudy, type Study } from './study';
import { conversionFigure, trueFigures } from './true-figures';

function detailOf(study: Study): Detail {
  const k = study.shown.observation;
  return {
    headline: [
      { label: 'Representation variance', value: variances(study.representation)[k] },
      { label: 'Bias', value: study.bias[k] },
    ],
    findings: findings(study),
    figures: [
      ...dependenceFigures(study),
      likelihoodFigure(study),
      posteriorFigure(study),
      conversionFigure(study),
      deltaFigure(study),
      ...trueFigures(study),
    ],
    tables: tables(study),
  };
}

const twoAttractor: Kind<Experiment> = {
  schema,
  guide,
  check,
  run(experiment, { progress, detail }) {
    const study = runStudy(experiment, progress);
    return { cases: [outcomeOf(study)], detail: detail && detailOf(study) };
  },
  curves: [
    {
      id: 'variances',
      title: 'Representation and posterior variance',
      caption: 'Means over the observations, and over the forecast components after the last cycle.',
      y: { label: 'Variance' },
      values: { representationVariance: 'Representation error', finalForecastVariance: 'Forecast posterior' },
    },
  ],
  overlay: ['likelihood', 'forecast'],
  repeat: ['conversion'],
};

export default twoAttractor;
