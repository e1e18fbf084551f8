/** A kind's guide, placed in the text. */
import type { Figure } from '../figures/figure';
import type { Equation } from '../kinds/guide';
import type { Problem } from '../results/problem';

/** A field that has a figure or an equation. Offsets count UTF-16 code units. */
export interface Mark {
  path: string;
  /** The key with its value. */
  offset: number;
  length: number;
  /** The small plot goes at the end of this offset's line. */
  anchor: number;
  figures?: string[];
  figure?: Figure;
  equation?: Equation;
}

export interface Hint {
  /** The end of the value. */
  offset: number;
  label: string;
}

export interface Annotations {
  marks: Mark[];
  hints: Hint[];
  /** The names and globs of data files. A run tells what they found. */
  patterns: { offset: number; pattern: string }[];
}

/** What can be said of a text without running it. */
export interface Inspection {
  problems: Problem[];
  /** Only for a text without problems. */
  annotations?: Annotations;
}
