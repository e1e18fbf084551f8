import type { Figure } from '../../../figures/figure';
import { METHODS } from '../../../science/network/comparison';
import type { LocalErrors, Outcome } from '../compute';
import { distanceFigure, inflationFigure } from './curves';
import { mapFigures } from './maps';
import { remedyFigure } from './remedies';

export async function figuresOf(outcome: Outcome, local: LocalErrors): Promise<Figure[]> {
  return [
    remedyFigure(outcome),
    inflationFigure(outcome),
    ...METHODS.map((method) => distanceFigure(outcome, method)),
    ...(await mapFigures(outcome, local)),
  ].filter((figure) => figure !== undefined);
}
