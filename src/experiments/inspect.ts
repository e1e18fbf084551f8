import { planExperiment } from './plan';
import type { Inspection, RunRequest } from './request';

export async function inspectExperiment({ text }: RunRequest): Promise<Inspection> {
  const planned = await planExperiment(text);
  return { problems: planned.ok ? [] : planned.problems };
}
