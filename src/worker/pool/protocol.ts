import type { AccessOptions, Journal } from '../../data/file-access';

export interface HelperData {
  /** From 1; the thread that owns the pool is 0. */
  thread: number;
  /** The budgets of its caches, in bytes. */
  budgets: { data: number; work: number };
}

export interface Invitation {
  id: number;
  /** The task's name, and the kind that has it, if any. */
  task: string;
  kind?: string;
  input: unknown;
  access: AccessOptions;
  cells: Int32Array;
  window: number;
}

/** An item without `done` failed. The owner then does it again, to meet the error for itself. */
export interface Report {
  id: number;
  index: number;
  done?: { value: unknown; journal: Journal; spared: number };
}
