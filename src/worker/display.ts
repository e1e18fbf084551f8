import type { FigureName, RunReply } from '../engine/request';
import type { Result } from '../results/result';

/** Drops the cases' arrays, which can hold millions of numbers: figures carry their own thinned copies. */
export function withoutArrays<Whole extends Result>(result: Whole): Whole {
  const cases = result.cases.map((each) => ({
    ...each,
    values: Object.fromEntries(Object.entries(each.values).filter(([, value]) => typeof value === 'number')),
  }));
  return { ...result, cases };
}

export function forDisplay(reply: RunReply): RunReply<FigureName> {
  if (!reply.ok) return reply;
  const unshown = reply.unshown.map(({ id, title }) => ({ id, title }));
  return { ...reply, result: withoutArrays(reply.result), unshown };
}
