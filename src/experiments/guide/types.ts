/** What the editor shows inside the text of an experiment. */
import type { Figure } from '../../results/figure';

export interface Equation {
  /** Plain text, a line for each relation. */
  text: string;
  /** The paper and the number, where it has one. */
  source?: string;
}

export interface FieldGuide<Experiment> {
  /** Ids of the result's figures that the field shapes. The first that the result has is drawn. */
  figures?: string[];
  /** A figure that needs no run. It must be quick. */
  draw?(experiment: Experiment): Figure | undefined;
  equation?: Equation;
  /** In place of `equation`, where it depends on a shape or a method. */
  equationFor?(experiment: Experiment): Equation | undefined;
  /** A few words on what follows from the value. */
  hint?(experiment: Experiment): string | undefined;
}

/** By dotted path. */
export type Guide<Experiment> = Record<string, FieldGuide<Experiment>>;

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
