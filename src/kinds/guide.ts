/** What the editor shows inside the text of an experiment. */
import type { Figure } from '../figures/figure';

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
