import { createHash } from 'node:crypto';
import { partOf } from '../../../numerics/progress';
import { checkBuffer, type BufferCheck } from '../../../science/cross-validation/buffer';
import type { Network } from '../../../science/cross-validation/network';
import { panelOf } from '../../../science/cross-validation/panel';
import type { RunContext } from '../../kind';
import type { Experiment } from '../schema';

/** The check finds its own γ and L, so one serves every start and every choice of folds. */
export function repeatWithBuffer(
  network: Network,
  { seed, minDistance, correlation: { shape, wavenumber = 0 } }: Experiment,
  context: RunContext,
): Promise<BufferCheck> {
  const panel = panelOf(network, seed, partOf(context.progress, 0, 0.2));
  // It reads no file, so only the numbers themselves can tell that one has changed.
  const hash = createHash('sha256');
  for (const numbers of [...panel.vectors, panel.products.data]) hash.update(numbers);
  return context.reuse(['buffer', hash.digest('hex'), panel.times, shape, wavenumber, minDistance], () =>
    checkBuffer(panel, { shape, wavenumber }, minDistance, partOf(context.progress, 0.2, 1)),
  );
}
