import type { Figure } from '../../../figures/figure';
import type { Smoothing } from '../compute';
import { gainBars } from './gains';
import { covarianceFigure, kernelFigure, spectrumFigure, statesFigure } from './model';
import { gainFigure, meanFigure, representationFigure, simulationFigure } from './observations';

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

export const figuresOf = (smoothing: Smoothing): Figure[] => FIGURES.flatMap((draw) => draw(smoothing) ?? []);
