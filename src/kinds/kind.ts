import type { z } from 'zod';
import type { DataFile } from '../data/data-file';
import type { FileAccess } from '../data/file-access';
import type { GridRequest } from '../data/grids/request';
import type { ReadOptions } from '../data/observations/observations';
import type { ReadContext } from '../data/observations/reader';
import type { Warning } from '../data/warning';
import type { Axis, Hue, Series } from '../figures/figure';
import type { Path } from '../language/input-error';
import type { Progress } from '../numerics/progress';
import type { RowSource } from '../observations/source';
import type { Answer, Coordinates, Headline, Json, Method, Offer, View } from '../results/result';
import type { Guide } from './guide';

/** The fields that every kind takes, as a kind sees them. */
export interface CommonFields {
  seed: number;
}

/** Work that can run on any thread: its items are independent, and it takes and gives plain data. */
export interface Task<Input = never, Output = unknown> {
  /** Tells it from the kind's other tasks. */
  name: string;
  run(input: Input, index: number, context: ReadContext): Output | Promise<Output>;
  /** The large arrays of an output that nothing else holds, so that a thread may hand them over without a copy. */
  spent?(output: Output): Float64Array[];
}

export interface Job<Input = never, Output = unknown> {
  /** One of the kind's `tasks`. */
  task: Task<Input, Output>;
  /** The same for every item. */
  input: Input;
  /**
   * A name for each item. One that was seen before goes to the same thread, whose caches may hold it.
   * Undefined lets any thread take it.
   */
  items: (string | undefined)[];
  /** Each item needs what the one before has left in `input`, so they all run on this thread. */
  inTurn?: boolean;
  /** The work is known to take seconds, so other threads should start at once. */
  heavy?: boolean;
  /** It leaves much memory in each thread and nothing to reuse, so the other threads end with it. */
  bulky?: boolean;
}

/** What the engine lends a kind for one point of the sweep. */
export interface RunContext extends ReadContext {
  /** Runs a job's items on the threads that are free. Outputs come in order, so no number depends on them. */
  runJob<Input, Output>(job: Job<Input, Output>, progress: Progress): AsyncGenerator<Output>;
  /**
   * Does the work, unless an earlier run has. The value is shared, so nobody may change it.
   * @param inputs JSON for all that the work depends on, apart from the files that it finds through `access`.
   */
  reuse<T>(inputs: unknown, work: () => T | Promise<T>): Promise<T>;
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

export type RawValues = Record<string, RawValue | undefined>;

/** A case as a kind computes it, before the engine has checked its values and written out its warnings. */
export interface RawCase<Scalars = unknown> {
  /** The group's roles and their values, for kinds that have groups. */
  at?: Coordinates;
  /** The group as users name it, such as "radiosonde temperature (120)". */
  name?: string;
  values: RawValues;
  warnings: Warning[];
  /** The few numbers that the kind's sweeps draw and discuss, so that nothing looks a value up by its name. */
  scalars: Scalars;
}

/** An answer with its numbers and its evidence. */
export interface Summary extends View {
  answer?: Answer;
  headline: Headline[];
  /**
   * Ids of the figures that matter, from the main one; all others become minor. An id also stands for the parts of
   * its figure, such as `id:2`. A sweep's list replaces that of the selected point.
   */
  first?: string[];
}

export interface Detail extends Summary {
  /** The unit of the data. */
  unit?: string;
  /** The index of the point's case that is shown; by default the first. `cases` in figures count likewise. */
  selected?: number;
  /** The kind's exports that this point can give. */
  exports?: Offer[];
}

/** What one point of the sweep gives: plain data, since it may cross threads. */
export interface PointResult<Scalars = unknown> {
  cases: RawCase<Scalars>[];
  detail?: Detail;
}

/** One scalar of each case, as a line of a sweep's figure and a column of its table. */
export interface SweepLine<Scalars = unknown> {
  /** The name of the same number among the case's values. A line without one is only given, and has no column. */
  name?: string;
  label: string;
  /** Where a figure would be too crowded, the lines of one part are drawn together, under this name. */
  part?: string;
  colour?: Hue;
  dash?: Series['dash'];
  // A method, so that the registry can hold kinds whose scalars differ.
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type
  of(this: void, scalars: Scalars): number | undefined;
}

/** A figure of scalars against whatever is swept. Lines that no case has are skipped. */
export interface SweepCurve<Scalars = unknown> {
  id: string;
  title: string;
  caption?: string;
  note?: string;
  y: Axis;
  lines: SweepLine<Scalars>[];
  /** The values are in the unit of the data, or in its square. */
  inDataUnit?: boolean | 'squared';
  /** Marks each curve's least value: always, or along the fields whose paths match, where it is a best choice. */
  optimum?: boolean | RegExp;
}

/** A finished case, with the checked experiment that gave it. Its index is its place in the result. */
export interface SweptCase<Experiment = unknown, Scalars = unknown> {
  at: Coordinates;
  scalars: Scalars;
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

/** What a draft is asked for, besides the file that leads. */
export interface DraftWish {
  /** All that the experiment will name. */
  files: DataFile[];
  /** The columns that the user has chosen. */
  columns?: ReadOptions['columns'];
  /** The kind that the user asked for, if any. */
  kind?: string;
  progress: Progress;
}

/** A working experiment for a data file. */
export interface Draft {
  /** What it would tell the user, in a line. */
  summary: string;
  /** The experiment, without `kind`. */
  experiment: Record<string, Json>;
  /** Why each guess or choice was made, by the dotted path of its key, such as `data.columns.omb`. */
  comments?: Record<string, string>;
  /** What else the user might write, a sentence each. They stand as comments under the summary. */
  hints?: string[];
  /** Tells it from the kind's first draft, in a word that suits a file's name, such as "matrix". */
  variant?: string;
}

export interface Kind<Experiment extends CommonFields = CommonFields, Scalars = unknown> {
  /** Built with `experimentSchema`. It gives the type, the validation, the JSON Schema and the docs. */
  schema: z.ZodType<Experiment>;
  /** The figure, the equation and the hint that the editor shows at each field. */
  guide?: Guide<Experiment>;
  method?: Method;
  /** Throws an InputError for a fault of meaning. Quick: it runs for every point on every keystroke. */
  check?(experiment: Experiment): void;
  /** About how many numbers the values will hold, so that too large a sweep is refused in time. */
  size?(experiment: Experiment): number;
  /** Computes one point of the sweep. It may throw an InputError too. */
  run(experiment: Experiment, context: RunContext): PointResult<Scalars> | Promise<PointResult<Scalars>>;
  /** The work that a point shares among threads. With any, the points of a sweep run in turn. */
  tasks?: Task[];
  /** True for an experiment that has no use for them, so that its points are shared out instead. */
  runsAlone?(experiment: Experiment): boolean;
  /** For a kind whose files can be summed apart, on several machines. */
  shards?: {
    /** Throws an InputError for a statistic that cannot be merged. */
    check(experiment: Experiment): void;
    /** Plain data, for `RunContext.shares`. */
    sum(experiment: Experiment, share: Share, context: RunContext): Promise<unknown>;
  };
  /** The content of one of the files that `Detail.exports` offers, for the group in `context.detail`. */
  export?(id: string, experiment: Experiment, context: RunContext): Promise<string | Uint8Array>;
  /**
   * For a kind that reads data: an experiment for the file, by its `name`, or several with the most usual first.
   * A file of another sort gives undefined. One of the right sort that does not suit is refused with a DataError.
   */
  draft?(file: DataFile, access: FileAccess, wish: DraftWish): Promise<Draft | Draft[] | undefined>;
  /** For a kind that reads data: what an experiment reads, so that it can be shown without a run. */
  source?(experiment: Experiment): RowSource | { grid: GridRequest };
  /** The names from the data that could stand at a path. `written` is unchecked, and may be half typed. */
  complete?(path: Path, written: Json, access: FileAccess): Promise<string[]>;
  /** Their lines also make the table of cases. */
  curves: SweepCurve<Scalars>[];
  /** Ids of the line figures that are overlaid when a sweep has few points. */
  overlay?: string[];
  /** Ids of the figures that such a sweep repeats for each point. All others show the selected point. */
  repeat?: string[];
  /**
   * What a sweep as a whole shows. It comes before the rest; a figure replaces the curve with its id, and an answer and
   * a headline replace those of the selected point.
   */
  summarise?(cases: SweptCase<Experiment, Scalars>[], axes: SweepAxis[], unit?: string): Partial<Summary>;
}
