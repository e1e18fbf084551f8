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
}
