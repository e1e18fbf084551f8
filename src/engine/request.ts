import type { DataFile } from '../data/data-file';
import type { Figure } from '../figures/figure';
import type { Problem } from '../results/problem';
import type { Coordinates, Result } from '../results/result';

export interface RunRequest {
  text: string;
  /** The title to use when the experiment has none. */
  name: string;
  /** The folder that the experiment's paths are relative to; an untitled document may have none. */
  folder?: string;
  /** If given, no data file outside these folders is read. */
  roots?: string[];
  /** The `at` of the case to show in detail. One that no longer exists is ignored. */
  select?: Coordinates;
}

/** The data that a run read or looked for. */
export interface Sources {
  files: DataFile[];
  /** A file that appears, changes or goes here would alter the result. */
  watched: { folder: string; pattern: string }[];
  /** What each name or glob found. Grids have no rows. */
  matches: { pattern: string; files: number; bytes: number; rows?: number }[];
}

export type Reply<Answer> = (({ ok: true } & Answer) | { ok: false; problems: Problem[] }) & {
  sources?: Sources;
};

export type FigureName = Pick<Figure, 'id' | 'title'>;

export interface Outcome<Unshown = Figure> {
  result: Result;
  /** The figures that the result lacks, and that the `figures` section could ask for. */
  unshown: Unshown[];
  /** What that section asks for in vain. The result stands. */
  notices: Problem[];
}

export type RunReply<Unshown = Figure> = Reply<
  Outcome<Unshown> & {
    /** The milliseconds of earlier work that it could use again. */
    spared?: number;
  }
>;
