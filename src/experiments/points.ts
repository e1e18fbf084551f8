/** Runs the points of a sweep, and places their refusals in the text. */
import { digest } from '../data/hash';
import type { ReadContext } from '../data/observations/reader';
import type { Problem } from '../results/problem';
import type { FinishedPoint } from './assemble';
import { asInputError, InputError } from './input-error';
import type { CommonFields, PointResult, RunContext } from './kind';
import { checkResultSize, locateInPoint, type Plan, type Point } from './plan';
import { KINDS } from './registry';
import { reuse } from './reuse';
import { inTurn, spread } from './spread';
import type { Selection } from './sweep/selection';
import { countNumbers, toCase } from './values';

export class PlacedRefusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem.cause);
  }
}

/** Does a point's work, and places any refusal in the text. */
export async function atPoint<T>(plan: Plan, point: Point, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    const error = asInputError(thrown);
    throw error instanceof InputError ? new PlacedRefusal(locateInPoint(plan, point, error)) : error;
  }
}

interface Order extends Pick<RunContext, 'detail' | 'shares'> {
  experiment: CommonFields;
}

export async function runPoint(
  { kind, orders }: { kind: string; orders: Order[] },
  index: number,
  context: ReadContext,
): Promise<PointResult> {
  const { experiment, detail, shares } = orders[index];
  const run = async () => (await KINDS[kind]()).default.run(experiment, { ...context, detail, shares });
  return shares ? run() : reuse([experiment, detail], context.access, run);
}

interface PointOptions {
  /** The indices of the points to run; by default all. */
  only?: number[];
  /** For each point, what each shard summed. */
  shares?: unknown[][];
}

export async function runPoints(
  plan: Plan,
  selection: Selection,
  context: ReadContext,
  { only = [...plan.points.keys()], shares }: PointOptions = {},
): Promise<FinishedPoint[]> {
  const orders = only.map((index) => ({
    experiment: { ...plan.points[index].experiment, title: undefined },
    detail: selection.overlaid || index === selection.point ? { group: selection.group } : undefined,
    shares: shares?.[index],
  }));
  const alone = plan.kind.spreadsItself === true || orders.length === 1;
  const items = orders.map(({ experiment }) => (alone ? undefined : digest(JSON.stringify(experiment))));
  const job = { task: 'point' as const, input: { kind: plan.kindName, orders }, items };
  const results = (alone ? inTurn : spread)(job, context) as AsyncGenerator<PointResult, undefined>;
  const finished: FinishedPoint[] = [];
  let numbers = 0;
  try {
    for (const point of only.map((index) => plan.points[index])) {
      await atPoint(plan, point, async () => {
        const { outcomes = [], detail } = (await results.next()).value ?? {};
        const cases = outcomes.map((outcome) => toCase(outcome, point.at));
        for (const value of cases.flatMap(({ values }) => Object.values(values)))
          numbers += countNumbers(value);
        checkResultSize(numbers);
        finished.push({ cases, detail });
      });
    }
  } finally {
    await results.return(undefined);
  }
  return finished;
}
