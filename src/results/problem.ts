/** A fault in an experiment or its data, placed in the experiment's text. */
export interface Problem {
  /** The dotted path of the field; empty for the file as a whole. */
  path: string;
  cause: string;
  fix: string;
  /** In UTF-16 code units from the start of the text. */
  offset: number;
  length: number;
  /** Both count from 1. */
  line: number;
  column: number;
  /** JSON text that mends the fault when it replaces the range. */
  replacement?: string;
}

/** Of a cause, or of a fix. The user's own text may be any length, and a message must fit on a screen. */
export const LONGEST_SENTENCES = 800;

export function describeProblem({ path, cause, fix }: Problem): string {
  return `${path ? `${path}: ` : ''}${cause} ${fix}`;
}
