/** Runs the points of a sweep, and places their refusals in the text. */
import { digest } from '../data/hash';
import { stepOf, type ReadContext } from '../data/observations/reader';
import { isOutOfMemory } from '../data/out-of-memory';
import type { CommonFields, PointResult, RunContext, Task } from '../kinds/kind';
import { KINDS } from '../kinds/registry';
import { asInputError, InputError } from '../language/input-error';
import type { Problem } from '../results/problem';
import type { Case } from '../results/result';
import type { FinishedPoint } from './assemble';
import { countNumbers, toCase } from './cases';
import { contextFor } from './context';
import { runJob } from './parallel';
import { checkResultSize, locateInPoint, type Plan, type Point } from './plan';
import { reuse } from './reuse';
import { foreseeSize } from './sweep/forecast';
import type { Selection } from './sweep/selection';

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
    const error = isOutOfMemory(thrown) ? thrown : asInputError(thrown);
    throw error instanceof InputError ? new PlacedRefusal(locateInPoint(plan, point, error)) : error;
  }
}

interface Order extends Pick<RunContext, 'detail' | 'shares'> {
  experiment: CommonFields;
}

export const pointTask: Task<{ kind: string; orders: Order[] }, PointResult> = {
  name: 'point',
  run({ kind, orders }, index, context) {
    const { experiment, detail, shares } = orders[index];
    const run = async () =>
      (await KINDS[kind]()).default.run(experiment, { ...contextFor(kind, context), detail, shares });
    return shares ? run() : reuse([experiment, detail], context.access, run);
  },
};

const sizeOf = (cases: Case[]): number =>
  cases
    .flatMap(({ values }) => Object.values(values))
    .reduce<number>((sum, value) => sum + countNumbers(value), 0);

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
  const orderOf = (index: number) => ({
    experiment: { ...plan.points[index].experiment, title: undefined },
    detail: selection.overlaid || index === selection.point ? { group: selection.group } : undefined,
    shares: shares?.[index],
  });
  const orders = only.map(orderOf);
  const sizeAt = async (point: Point) => {
    const input = { kind: plan.kindName, orders: [orderOf(plan.points.indexOf(point))] };
    try {
      const { cases } = await pointTask.run(input, 0, stepOf(context, 1 / only.length, 1 / only.length));
      return sizeOf(cases.map((each) => toCase(each, point.at)));
    } catch (error) {
      if (asInputError(error) instanceof InputError) return undefined;
      throw error;
    }
  };
  const { kind } = plan;
  const hasTasks = kind.tasks && !orders.every(({ experiment }) => kind.runsAlone?.(experiment));
  const inTurn = hasTasks === true || orders.length === 1;
  const items = orders.map(({ experiment }) => (inTurn ? undefined : digest(JSON.stringify(experiment))));
  const job = { task: pointTask, input: { kind: plan.kindName, orders }, items, inTurn };
  const results = runJob(job, context) as AsyncGenerator<PointResult, undefined>;
  const finished: FinishedPoint[] = [];
  let numbers = 0;
  try {
    for (const point of only.map((index) => plan.points[index])) {
      await atPoint(plan, point, async () => {
        const { cases: raw = [], detail } = (await results.next()).value ?? {};
        const cases = raw.map((each) => toCase(each, point.at));
        numbers += sizeOf(cases);
        checkResultSize(numbers);
        // A kind that can tell its size beforehand was checked in the plan.
        if (finished.length === 0 && !plan.kind.size) await foreseeSize(plan, point, numbers, sizeAt);
        finished.push({ cases, scalars: raw.map(({ scalars }) => scalars), detail });
      });
    }
  } finally {
    await results.return(undefined);
  }
  return finished;
}
