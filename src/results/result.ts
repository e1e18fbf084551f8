import type { Warning } from '../data/warning';
import type { Figure } from '../figures/figure';

export const RESULT_VERSION = 1;

export type Value = number | Value[];

/** A flat map from dotted names to finite numbers. What cannot be computed is left out. */
export type Values = Record<string, Value>;

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** Sweep paths and group roles, with their values. */
export type Coordinates = Record<string, Json>;

export type WarningDetail = Pick<Warning, 'code' | 'severity' | 'files'>;

export interface Case {
  at: Coordinates;
  /** For people: "radiosonde temperature (120), M = 16". A lone case, and those of workbench 0.1, lack it. */
  name?: string;
  values: Values;
  /** One for each code. */
  warnings: string[];
  /** What each of `warnings` is, in their order. Results of workbench 0.1 lack it. */
  warningDetails?: WarningDetail[];
}

export const TONES = ['good', 'caution'] as const;
export type Tone = (typeof TONES)[number];

/** A plain sentence computed from the numbers. */
export interface Finding {
  text: string;
  tone?: Tone;
}

/** One group in the answer's table. */
export interface GroupLine {
  /** The index of the case that it stands for. */
  case: number;
  name: string;
  /** Numbers as they are shown, with their units and intervals. */
  cells: string[];
  /** A few words, such as "Change to 1.2 K". */
  verdict: string;
  tone?: Tone;
  /** Why, in a sentence. */
  reason?: string;
}

export interface GroupSummary {
  /** The headings of each line's `cells`. */
  columns: string[];
  /** Those that matter most come first, since a page shows only a few. */
  lines: GroupLine[];
  /** How many groups there are. Those without a line are in the tables. */
  count: number;
}

/** An addition to the experiment that would give more than its present answer. */
export interface NextStep {
  /** For a button: "Add a spatial section". */
  label: string;
  /** What it would give, in a sentence. */
  reason: string;
  /** The values to write, by their dotted paths. */
  fields: Record<string, Json>;
}

/** What a reader takes away. Its numbers are the table of groups if it has one, and else the result's headline. */
export interface Answer extends Finding {
  groups?: GroupSummary;
  next?: NextStep;
}

/** How a kind gets its numbers. */
export interface Method {
  /** Short paragraphs, each naming its paper. */
  steps: string[];
  /** The papers, in full. */
  sources: string[];
  /** What each symbol means, in a phrase. Those of every kind are in `symbols.ts`. */
  symbols: Record<string, string>;
}

export type Cell = string | number | null;

export interface Table {
  id: string;
  title: string;
  caption?: string;
  columns: { label: string; unit?: string }[];
  rows: Cell[][];
  /** For each row, the index of the case that it stands for. */
  cases?: number[];
}

/** The evidence for an answer, the most telling of each first. */
export interface View {
  findings: Finding[];
  figures: Figure[];
  tables: Table[];
}

/** One of the few numbers that sum up a run. A page shows the first three. */
export interface Headline {
  label: string;
  value: number;
  unit?: string;
  /** The 95% interval. */
  interval?: [low: number, high: number];
}

/** A file that can be written for the selected case, such as R for an assimilation system. */
export interface Offer {
  id: string;
  title: string;
  /** How its name should end, such as ".errors.csv". */
  suffix: string;
}

export interface Result extends View {
  version: number;
  kind: string;
  title: string;
  /** One for each point of the sweep and each group. */
  cases: Case[];
  /** The index of the case that the headline and the detail figures show. */
  selected: number;
  /** Results of workbench 0.1 have neither an answer nor a method. */
  answer?: Answer;
  headline: Headline[];
  method?: Method;
  exports: Offer[];
}
