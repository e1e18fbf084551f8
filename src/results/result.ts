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
  values: Values;
  /** One for each code. */
  warnings: string[];
  /** What each of `warnings` is, in their order. Results of workbench 0.1 lack it. */
  warningDetails?: WarningDetail[];
}

/** A plain sentence computed from the numbers. */
export interface Finding {
  text: string;
  tone?: 'good' | 'caution';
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

/** What a reader sees, in this order. */
export interface View {
  findings: Finding[];
  figures: Figure[];
  tables: Table[];
}

/** One of the few numbers that sum up a run. */
export interface Headline {
  label: string;
  value: number;
  unit?: string;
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
  headline: Headline[];
  exports: Offer[];
}
