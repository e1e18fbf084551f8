import { variances } from '../../science/two-attractor/gaussian';
import type { Detail, Kind } from '../kind';
import { compute, type Attractors } from './compute';
import { deltaFigure, dependenceFigures, likelihoodFigure, posteriorFigure } from './figures/forecast';
import { conversionFigure, trueFigures } from './figures/truth';
import { findings, tables } from './findings';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { check } from './schema/check';
import { outcomeOf } from './values';

function detailOf(attractors: Attractors): Detail {
  const k = attractors.shown.observation;
  return {
    headline: [
      { label: 'Representation variance', value: variances(attractors.representation)[k] },
      { label: 'Bias', value: attractors.bias[k] },
    ],
    findings: findings(attractors),
    figures: [
      ...dependenceFigures(attractors),
      likelihoodFigure(attractors),
      posteriorFigure(attractors),
      conversionFigure(attractors),
      deltaFigure(attractors),
      ...trueFigures(attractors),
    ],
    tables: tables(attractors),
  };
}

const twoAttractor: Kind<Experiment> = {
  schema,
  guide,
  check,
  run(experiment, { progress, detail }) {
    const attractors = compute(experiment, progress);
    return { cases: [outcomeOf(attractors)], detail: detail && detailOf(attractors) };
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
