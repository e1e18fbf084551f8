/** A refusal of how an experiment selects its rows. The engine places it in the experiment's text. */
export class SelectionError extends Error {
  /** @param path The dotted path of the field to blame, from the section that holds `data`. */
  constructor(
    readonly path: string,
    override readonly cause: string,
    readonly fix: string,
  ) {
    super(`${cause} ${fix}`);
  }
}
