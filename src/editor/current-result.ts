import type { Result } from '../results/result';
import { refusal } from './ask';
import type { Experiment } from './experiments';

/** The result of the present text, run if need be. Undefined if the user cancels; a refusal throws. */
export async function currentResult({ model }: Experiment): Promise<Result | undefined> {
  if (model.status?.state === 'cancelled') model.run();
  const status = await model.settled();
  if (status.state === 'invalid') throw refusal(status.problems);
  if (status.state === 'failed') throw new Error(status.message);
  return status.state === 'current' ? model.shown?.result : undefined;
}
