import type { Finding } from '../../../results/result';
import type { Measurement } from '../compute';
import { gridAnswer } from './answer';
import { cellAnswer, cellFindings } from './cells';
import { forecastAnswer, forecastFindings } from './forecast';
import { gridFindings } from './grid';

export { method } from './method';
export { summarise } from './sweep';
export { warningsOf } from './warnings';

/** A coarse run, where there is one, is the experiment's subject. */
export function answerOf(measured: Measurement) {
  if (measured.source === 'cells') return cellAnswer(measured);
  return measured.forecast ? forecastAnswer(measured.forecast) : gridAnswer(measured);
}

export function findingsOf(measured: Measurement): Finding[] {
  if (measured.source === 'cells') return cellFindings(measured);
  if (!measured.forecast) return gridFindings(measured);
  const { text } = gridAnswer(measured).answer;
  return [...forecastFindings(measured.forecast), { text }, ...gridFindings(measured)];
}
