import type { Figure } from '../../../figures/figure';
import type { Measurement } from '../compute';
import { cellFigures } from './cells';
import { errorFigures } from './grid';
import { spectrumFigure } from './spectrum';
import { transferFigure } from './transfer';

export { curves } from './sweep';
export { tablesOf } from './tables';

export async function figuresOf(measured: Measurement): Promise<Figure[]> {
  if (measured.source === 'cells') return cellFigures(measured);
  const { forecast, loss, grid, experiment } = measured;
  return [
    ...(await errorFigures(measured)),
    ...(forecast ? [transferFigure(forecast)] : []),
    ...(loss ? [spectrumFigure(loss, grid, experiment.coarsen.factor)] : []),
  ];
}
