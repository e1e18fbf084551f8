import type { RunReply } from '../experiments/request';

/** Drops the cases' arrays, which can hold millions of numbers: figures carry their own thinned copies. */
export function forDisplay(reply: RunReply): RunReply {
  if (!reply.ok) return reply;
  const cases = reply.result.cases.map((each) => ({
    ...each,
    values: Object.fromEntries(Object.entries(each.values).filter(([, value]) => typeof value === 'number')),
  }));
  return { ...reply, result: { ...reply.result, cases } };
}
