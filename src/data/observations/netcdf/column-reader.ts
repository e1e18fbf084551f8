/** A NetCDF file's variables as columns of a known length. */
import { blankEqual } from '../../../numerics/long-columns';
import { DataError } from '../../data-file';
import { requireRoom } from '../../limits';
import { sizeOf, type Dataset, type Variable } from '../../netcdf';
import type { Warning } from '../../warning';
import { areOrdinary, lackMarkers, missingTest, suspectWarning } from '../missing';
import type { Label, ReadOptions } from '../observations';

export const isText = ({ type }: Variable) => type === 'char' || type === 'string';

export class ColumnReader {
  readonly warnings: Warning[] = [];
  private readonly isMissing: (x: number) => boolean;

  constructor(
    readonly dataset: Dataset,
    readonly options: ReadOptions,
    /** Gives an array for values that are worked out. */
    readonly room = (length: number): Float64Array => new Float64Array(length),
  ) {
    this.isMissing = missingTest(options.missing);
  }

  /** The first of these that the file has. */
  find(...names: string[]): Variable | undefined {
    const name = names.find((each) => this.dataset.variable(each));
    return name === undefined ? undefined : this.dataset.variable(name);
  }

  require(name: string): Variable {
    const variable = this.find(name);
    if (variable) return variable;
    throw new DataError(
      this.dataset.file.name,
      `The file has no "${name}".`,
      'Give the file as it was written.',
    );
  }

  /** Refuses a file whose rows would not fit in memory, before any is read. */
  limit(rows: number): void {
    requireRoom(rows, this.dataset.file.name);
  }

  /** With only the declared missing values as NaN: for flags, times and errors that may be huge. */
  raw(variable: Variable, count: number): Float64Array {
    this.checkLength(variable, sizeOf(variable.shape), count);
    return variable.read();
  }

  /** With undeclared and listed missing values as NaN too. */
  numbers(variable: Variable, count: number): Float64Array {
    return this.cleared(this.raw(variable, count));
  }

  /** As `numbers`, less the format's own `fill`, and with a warning of what looks like a further marker. */
  measured(variable: Variable, count: number, fill = NaN): Float64Array {
    const values = this.raw(variable, count);
    if (!Number.isNaN(fill)) blankEqual(values, fill);
    if (!this.options.missing && areOrdinary(values)) return values;
    const warning = suspectWarning(variable.name, this.cleared(values));
    if (warning) this.warnings.push(warning);
    return values;
  }

  optional(names: string[], count: number): Float64Array | undefined {
    const variable = this.find(...names);
    return variable && this.numbers(variable, count);
  }

  /** Texts or numbers, as the file has them. */
  labels(names: string[], count: number): ArrayLike<Label> | undefined {
    const variable = this.find(...names);
    if (!variable) return undefined;
    if (!isText(variable)) return this.numbers(variable, count);
    const texts = variable.strings();
    this.checkLength(variable, texts.length, count);
    const { missing } = this.options;
    return missing ? texts.map((text) => (missing.includes(text) ? '' : text)) : texts;
  }

  private cleared(values: Float64Array): Float64Array {
    if (!this.options.missing && lackMarkers(values)) return values;
    for (let i = 0; i < values.length; i++) if (this.isMissing(values[i])) values[i] = NaN;
    return values;
  }

  private checkLength({ name }: Variable, length: number, count: number): void {
    if (length === count) return;
    const cause = `"${name}" has ${length} values, where the variables beside it call for ${count}.`;
    throw new DataError(this.dataset.file.name, cause, 'Write the file again.');
  }
}
