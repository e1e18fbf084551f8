import type { Figure } from '../../../figures/figure';
import type { Attractors } from '../compute';
import { deltaFigure, dependenceFigures, likelihoodFigure, posteriorFigure } from './forecast';
import { conversionFigure, trueFigures } from './truth';

export const figuresOf = (attractors: Attractors): Figure[] => [
  ...dependenceFigures(attractors),
  likelihoodFigure(attractors),
  posteriorFigure(attractors),
  conversionFigure(attractors),
  deltaFigure(attractors),
  ...trueFigures(attractors),
];
