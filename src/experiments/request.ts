import type { Problem } from '../results/problem';
import type { Coordinates, Result } from '../results/result';

export interface RunRequest {
  text: string;
  /** The title to use when the experiment has none. */
  name: string;
  /** The folder that the experiment's paths are relative to; an untitled document may have none. */
  folder?: string;
  /** The `at` of the case to show in detail. One that no longer exists is ignored. */
  select?: Coordinates;
}

export type RunReply = { ok: true; result: Result } | { ok: false; problems: Problem[] };

/** What can be said of a text without running it. */
export interface Inspection {
  problems: Problem[];
}
