import { DataError } from '../data/data-file';
import { SelectionError } from '../observations/selection-error';

export type Path = readonly (string | number)[];

/** A refusal of the user's input. The engine finds the field's place in the text. */
export class InputError extends Error {
  readonly path: Path;

  /**
   * @param path The field, as segments or dotted.
   * @param cause A sentence that says what is wrong.
   * @param fix A sentence that says what to do.
   * @param replacement JSON text for the field's value that would mend it.
   */
  constructor(
    path: Path | string,
    override readonly cause: string,
    readonly fix: string,
    readonly replacement?: string,
  ) {
    super(`${cause} ${fix}`);
    this.path = typeof path === 'string' ? path.split('.').filter(Boolean) : path;
  }

  /** The same refusal of another field. */
  at(path: Path | string): InputError {
    return new InputError(path, this.cause, this.fix, this.replacement);
  }
}

/** A refusal of a key rather than its value; the replacement is for the key. */
export class KeyError extends InputError {
  override at(path: Path | string): InputError {
    return new KeyError(path, this.cause, this.fix, this.replacement);
  }
}

/** Runs a step that knows no place in the file, and puts its refusal under a field. */
export function within<T>(path: Path, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof InputError ? error.at([...path, ...error.path]) : error;
  }
}

/** A refusal of a data file or of its rows, as one of the section that names it. Any other error is returned as it is. */
export function asInputError(error: unknown, section = 'data'): unknown {
  if (error instanceof SelectionError) return new InputError(error.path, error.cause, error.fix);
  if (!(error instanceof DataError)) return error;
  return new InputError(`${section}.${error.field}`, error.message, error.fix, error.replacement);
}
