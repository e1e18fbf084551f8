/** A data file that an experiment may read, as it stood when it was found. */
export interface DataFile {
  /** Absolute. */
  path: string;
  /** As messages show it: relative to the experiment, with forward slashes. */
  name: string;
  size: number;
  /** Differs once the file has changed. */
  stamp: string;
}

/** A refusal of a data file. The engine places it in the experiment's text. */
export class DataError extends Error {
  /** The field to blame, inside the experiment's `data`. */
  readonly field: string;
  /** JSON text for that field that would mend it. */
  readonly replacement?: string;

  /**
   * @param place The file's name, with `:line` where there is one; empty if no one file is at fault.
   * @param cause A sentence that says what is wrong.
   * @param fix A sentence that says what to do.
   */
  constructor(
    readonly place: string,
    override readonly cause: string,
    readonly fix: string,
    { field = 'files', replacement }: { field?: string; replacement?: string } = {},
  ) {
    super(place ? `${place}: ${cause}` : cause);
    this.field = field;
    this.replacement = replacement;
  }
}
