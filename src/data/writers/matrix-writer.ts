import type { Label } from '../observations/observations';

/** A program's own file for a covariance matrix. */
export interface MatrixWriter {
  id: string;
  title: string;
  suffix: string;
  /** The program that reads the file. */
  program: string;
  /** Why the program cannot read a matrix between these labels of this column, if it cannot. */
  objection: (across: string, labels: Label[]) => string | undefined;
  /** @param data The matrix, row by row, in the single precision that the file holds. */
  write: (across: string, labels: Label[], data: Float32Array) => Promise<Uint8Array>;
}
