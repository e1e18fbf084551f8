import type { Figure } from '../../../figures/figure';
import type { LocalErrors, Outcome } from '../compute';
import { distanceFigure, inflationFigure } from './curves';
import { mapFigures } from './maps';

export async function figuresOf(outcome: Outcome, local: LocalErrors): Promise<Figure[]> {
  return [distanceFigure(outcome), inflationFigure(outcome), ...(await mapFigures(outcome, local))];
}
