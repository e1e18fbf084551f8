import type { Finding, Headline } from '../../../results/result';
import type { Measurement } from '../compute';
import { cellFindings, cellHeadline } from './cells';
import { gridFindings, gridHeadline } from './grid';

export { summarise } from './sweep';
export { warningsOf } from './warnings';

export const findingsOf = (measured: Measurement): Finding[] =>
  measured.source === 'cells' ? cellFindings(measured) : gridFindings(measured);

export const headlineOf = (measured: Measurement): Headline[] =>
  measured.source === 'cells' ? cellHeadline(measured) : gridHeadline(measured);
