import type { z } from 'zod';
import type { DataFile } from '../data/data-file';
import type { FileAccess } from '../data/file-access';
import type { Progress } from '../numerics/progress';
import type { Axis } from '../results/figure';
import type { Case, Coordinates, Headline, Json, Offer, View } from '../results/result';
import type { Guide } from './guide/types';
import type { Path } from './input-error';

/** The fields that every kind takes, as a kind sees them. */
export interface CommonFields {
  seed: number;
}

export interface RunContext {
  progress: Progress;
  access: FileAccess;
  /**
   * Present when this point of the sweep will be shown, and not only counted. `group` is the group that
   * the user chose, if any. Values must not depend on it.
   */
  detail?: { group?: Coordinates };
  /** In a merge: what `Kind.shards.sum` gave for each shard, in order. */
  shares?: unknown[];
}

/** The places of one shard's items among them all. */
export type Share = (count: number) => number[];

/** Values as a kind computes them. Those that are undefined are left out; any with a NaN, with a warning. */
export type RawValue = number | ArrayLike<number> | RawValue[];

export interface Outcome {
  /** The group's roles and their values, for kinds that have groups. */
  at?: Coordinates;
  values: Record<string, RawValue | undefined>;
  warnings: string[];
}

export interface Detail extends View {
  headline: Headline[];
  /** The unit of the data. */
  unit?: string;
  /** The index of the outcome that is shown; by default the first. `cases` in figures index outcomes too. */
  outcome?: number;
  /** The kind's exports that this point can give. */
  exports?: Offer[];
}

/** What one point of the sweep gives: plain data, since it may cross threads. */
export interface PointResult {
  outcomes: Outcome[];
  detail?: Detail;
}

/** A figure of scalar values against whatever is swept. Values that no case has are skipped. */
export interface SweepCurve {
  id: string;
  title: string;
  caption?: string;
  y: Axis;
  /** Value names, with their labels. */
  values: Record<string, string>;
  /** The values are in the unit of the data. */
  inDataUnit?: boolean;
  /** Marks each curve's least value. */
  optimum?: boolean;
}

/** A finished case, with the checked experiment that gave it. Its index is its place in the result. */
export interface SweptCase<Experiment> extends Case {
  experiment: Experiment;
}

export interface SweepAxis {
  path: string;
  /** The field's name for people, such as "Footprint width". */
  label: string;
  symbol?: string;
  unit?: string;
  /** Every value is a number. */
  numeric: boolean;
  length: number;
}

/** A working experiment for a data file. */
export interface Draft {
  /** What it would tell the user, in a line. */
  summary: string;
  /** The experiment, without `kind`. */
  experiment: Record<string, Json>;
}

export interface Kind<Experiment extends CommonFields = CommonFields> {
  /** Built with `experimentSchema`. It gives the type, the validation, the JSON Schema and the docs. */
  schema: z.ZodType<Experiment>;
  /** The figure, the equation and the hint that the editor shows at each field. */
  guide?: Guide<Experiment>;
  /** Throws an InputError for a fault of meaning. Quick: it runs for every point on every keystroke. */
  check?(experiment: Experiment): void;
  /** About how many numbers the values will hold, so that too large a sweep is refused in time. */
  size?(experiment: Experiment): number;
  /** Computes one point of the sweep. It may throw an InputError too. */
  run(experiment: Experiment, context: RunContext): PointResult | Promise<PointResult>;
  /** A point spreads its own files or times over the threads, so a sweep's points run in turn. */
  spreadsItself?: boolean;
  /** For a kind whose files can be summed apart, on several machines. */
  shards?: {
    /** Throws an InputError for a statistic that cannot be merged. */
    check(experiment: Experiment): void;
    /** Plain data, for `RunContext.shares`. */
    sum(experiment: Experiment, share: Share, context: RunContext): Promise<unknown>;
  };
  /** The content of one of the files that `Detail.exports` offers, for the group in `context.detail`. */
  export?(id: string, experiment: Experiment, context: RunContext): Promise<string | Uint8Array>;
  /** For a kind that reads data: an experiment for the file, by its `name`, if the file suits the kind. */
  draft?(file: DataFile, access: FileAccess): Promise<Draft | undefined>;
  /** The names from the data that could stand at a path. `written` is unchecked, and may be half typed. */
  complete?(path: Path, written: Json, access: FileAccess): Promise<string[]>;
  /** Their values also make the table of cases. */
  curves: SweepCurve[];
  /** Ids of the line figures that are overlaid when a sweep has few points. */
  overlay?: string[];
  /** Ids of the figures that such a sweep repeats for each point. All others show the selected point. */
  repeat?: string[];
  /** What a sweep as a whole shows. It comes before the rest; a figure replaces the curve with its id. */
  summarise?(cases: SweptCase<Experiment>[], axes: SweepAxis[], unit?: string): Partial<View>;
}
