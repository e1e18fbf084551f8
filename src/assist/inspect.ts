import { planExperiment } from '../engine/plan';
import type { RunRequest } from '../engine/request';
import { annotate } from './annotate';
import type { Inspection } from './annotations';

export async function inspectExperiment({ text, select }: RunRequest): Promise<Inspection> {
  const planned = await planExperiment(text);
  return planned.ok
    ? { problems: [], annotations: annotate(planned.plan, select) }
    : { problems: planned.problems };
}
