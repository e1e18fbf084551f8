/** Turns DART's observations into columns, and decides which are used. */
import { DAY } from '../../durations';
import type { Warning } from '../../warning';
import { HUGE_ERROR, missingTest, suspectWarning } from '../missing';
import { Status, type Label, type Labels, type Observations, type ReadOptions } from '../observations';
import { LocationColumns } from './places';
import { Slot, type Entry, type Header } from './sequence';

const EPOCH = Date.UTC(1601, 0, 1);

/** By DART's quality control. With 2 and 3 the posterior forward operator failed. */
function statusOfQc(qc: number): number {
  if (qc === 0 || qc === 2) return Status.used;
  return qc === 1 || qc === 3 ? Status.passive : Status.rejected;
}

function statusOf(qc: number, observation: number, omb: number, sigmaO: number): number {
  const status = statusOfQc(qc);
  if (status !== Status.used) return status;
  if (Number.isNaN(omb)) return Status.missing;
  // In units such as molecules per cm² the observation is huge too, and the error is meant.
  return sigmaO >= HUGE_ERROR && Math.abs(observation) < HUGE_ERROR ? Status.hugeError : status;
}

class FixedLabels {
  private readonly codes: Int32Array;
  private readonly known = new Map<Label, number>();

  constructor(count: number) {
    this.codes = new Int32Array(count);
  }

  set(row: number, label: Label | undefined): void {
    if (label !== undefined && !this.known.has(label)) this.known.set(label, this.known.size);
    this.codes[row] = label === undefined ? -1 : (this.known.get(label) ?? -1);
  }

  finish(): Labels {
    return { codes: this.codes, names: [...this.known.keys()] };
  }
}

/** The header gives the count, so columns are made once: growing them would cost as much as the parsing. */
export class SequenceColumns {
  count = 0;
  readonly places: LocationColumns;
  private readonly status: Uint8Array;
  private readonly observation: Float64Array;
  private readonly omb: Float64Array;
  private readonly sigmaO: Float64Array;
  private readonly time: Float64Array;
  private readonly type: FixedLabels;
  private readonly oma?: Float64Array;
  private readonly sigmaB?: Float64Array;
  private readonly truth?: Float64Array;
  private readonly qc?: FixedLabels;
  private readonly isMissing: (x: number) => boolean;

  constructor(
    readonly header: Header,
    readonly slots: Int8Array,
    readonly capacity: number,
    options: ReadOptions,
  ) {
    const column = () => new Float64Array(capacity);
    this.isMissing = missingTest(options.missing);
    this.places = new LocationColumns(capacity);
    this.status = new Uint8Array(capacity);
    this.type = new FixedLabels(capacity);
    [this.observation, this.omb, this.sigmaO, this.time] = [column(), column(), column(), column()];
    if (slots.includes(Slot.posterior)) this.oma = column();
    if (slots.includes(Slot.spread)) this.sigmaB = column();
    if (slots.includes(Slot.truth)) this.truth = column();
    if (slots.includes(Slot.qc)) this.qc = new FixedLabels(capacity);
  }

  push(entry: Entry, type: string): void {
    const row = this.count++;
    const { values, variance } = entry;
    const qc = this.qc ? values[Slot.qc] : 0;
    const observation = this.known(values[Slot.observation]);
    const omb = observation - this.known(values[Slot.prior]);
    const sigmaO = variance > 0 && variance < Infinity ? Math.sqrt(variance) : NaN;
    this.status[row] = statusOf(qc, observation, omb, sigmaO);
    this.observation[row] = observation;
    this.omb[row] = omb;
    this.sigmaO[row] = sigmaO;
    this.time[row] = EPOCH + entry.days * DAY + entry.seconds * 1000;
    if (this.oma)
      this.oma[row] = qc === 0 || qc === 1 ? observation - this.known(values[Slot.posterior]) : NaN;
    if (this.sigmaB) this.sigmaB[row] = values[Slot.spread] >= 0 ? this.known(values[Slot.spread]) : NaN;
    if (this.truth) this.truth[row] = this.known(values[Slot.truth]);
    this.qc?.set(row, Number.isFinite(qc) ? qc : undefined);
    this.type.set(row, type);
    this.places.set(row, entry);
  }

  finish(format: string, warnings: Warning[]): Observations {
    const placed = this.places.finish();
    const { observation } = this;
    const suspect = suspectWarning('The observation', observation);
    return {
      ...placed,
      format,
      count: this.count,
      status: this.status,
      numbers: {
        ...placed.numbers,
        observation,
        omb: this.omb,
        sigmaO: this.sigmaO,
        time: this.time,
        ...(this.oma && { oma: this.oma }),
        ...(this.sigmaB && { sigmaB: this.sigmaB }),
        ...(this.truth && { truth: this.truth }),
      },
      labels: { type: this.type.finish(), ...(this.qc && { qc: this.qc.finish() }) },
      times: 'dates',
      // The small models write a whole run to one file; the large ones, a window of observations.
      cycle: this.places.geometry === 'line' ? 'time' : 'file',
      typeIsQuantity: true,
      localProfiles: false,
      warnings: [...warnings, ...placed.warnings, ...(suspect ? [suspect] : [])],
    };
  }

  private known(x: number): number {
    return this.isMissing(x) ? NaN : x;
  }
}
