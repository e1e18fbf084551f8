import { annotate } from './guide/annotate';
import { planExperiment } from './plan';
import type { Inspection, RunRequest } from './request';

export async function inspectExperiment({ text, select }: RunRequest): Promise<Inspection> {
  const planned = await planExperiment(text);
  return planned.ok
    ? { problems: [], annotations: annotate(planned.plan, select) }
    : { problems: planned.problems };
}
