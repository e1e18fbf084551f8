/** Columns that grow as a file is read. */
import type { Label, Labels } from './observations';

export class NumberColumn {
  length = 0;
  private values = new Float64Array(1024);

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(Math.ceil(1.5 * this.length));
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  finish(): Float64Array {
    return this.values.slice(0, this.length);
  }
}

export class LabelColumn {
  private readonly codes = new NumberColumn();
  private readonly known = new Map<Label, number>();

  push(label: Label | undefined): void {
    let code = label === undefined ? -1 : this.known.get(label);
    if (code === undefined) this.known.set(label as Label, (code = this.known.size));
    this.codes.push(code);
  }

  finish(): Labels {
    return { codes: new Int32Array(this.codes.finish()), names: [...this.known.keys()] };
  }
}
