/** The work that can spread over threads: items that are independent, and plain data both ways. */
import type { ReadContext } from '../data/observations/reader';

type Task<Input, Output> = (input: Input, index: number, context: ReadContext) => Output | Promise<Output>;

/** Each loads on first use. */
const TASKS = {
  point: async () => (await import('./points')).runPoint,
  departureFile: async () => (await import('./departures/passes')).summariseOneFile,
  analysis: async () => (await import('./cross-validation/analyser')).analysePiece,
  deviance: async () => (await import('./cross-validation/analyser')).devianceOfPiece,
};

export type TaskName = keyof typeof TASKS;
type Loaded<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;
export type InputOf<Name extends TaskName> = Parameters<Loaded<Name>>[0];
export type OutputOf<Name extends TaskName> = Awaited<ReturnType<Loaded<Name>>>;

export interface Job<Name extends TaskName = TaskName> {
  task: Name;
  /** The same for every item. */
  input: InputOf<Name>;
  /**
   * A name for each item. One that was seen before goes to the same thread, whose caches may hold it.
   * Undefined lets any thread take it.
   */
  items: (string | undefined)[];
}

export const loadTask = (name: TaskName) => TASKS[name]() as Promise<Task<unknown, unknown>>;
