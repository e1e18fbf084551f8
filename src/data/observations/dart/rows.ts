/** Turns DART's observations into columns, and decides which are used. */
import { LabelColumn, NumberColumn } from '../columns';
import { HUGE_ERROR, missingTest, suspectWarning } from '../missing';
import { Status, type Observations, type ReadOptions } from '../observations';
import { Places } from './places';
import { Slot, type Entry, type Header } from './sequence';

const DAY = 86_400_000;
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

export class Rows {
  readonly places = new Places();
  private readonly status = new NumberColumn();
  private readonly observation = new NumberColumn();
  private readonly omb = new NumberColumn();
  private readonly sigmaO = new NumberColumn();
  private readonly time = new NumberColumn();
  private readonly type = new LabelColumn();
  private readonly oma?: NumberColumn;
  private readonly sigmaB?: NumberColumn;
  private readonly truth?: NumberColumn;
  private readonly qc?: LabelColumn;
  private readonly isMissing: (x: number) => boolean;

  constructor(
    readonly header: Header,
    readonly slots: Int8Array,
    options: ReadOptions,
  ) {
    this.isMissing = missingTest(options.missing);
    if (slots.includes(Slot.posterior)) this.oma = new NumberColumn();
    if (slots.includes(Slot.spread)) this.sigmaB = new NumberColumn();
    if (slots.includes(Slot.truth)) this.truth = new NumberColumn();
    if (slots.includes(Slot.qc)) this.qc = new LabelColumn();
  }

  get count(): number {
    return this.omb.length;
  }

  push(entry: Entry, type: string): void {
    const { values, variance } = entry;
    const qc = this.qc ? values[Slot.qc] : 0;
    const observation = this.known(values[Slot.observation]);
    const omb = observation - this.known(values[Slot.prior]);
    const sigmaO = variance > 0 && variance < Infinity ? Math.sqrt(variance) : NaN;
    this.status.push(statusOf(qc, observation, omb, sigmaO));
    this.observation.push(observation);
    this.omb.push(omb);
    this.sigmaO.push(sigmaO);
    this.time.push(EPOCH + entry.days * DAY + entry.seconds * 1000);
    this.oma?.push(qc === 0 || qc === 1 ? observation - this.known(values[Slot.posterior]) : NaN);
    this.sigmaB?.push(values[Slot.spread] >= 0 ? this.known(values[Slot.spread]) : NaN);
    this.truth?.push(this.known(values[Slot.truth]));
    this.qc?.push(Number.isFinite(qc) ? qc : undefined);
    this.type.push(type);
    this.places.push(entry);
  }

  finish(format: string, warnings: string[]): Observations {
    const placed = this.places.finish();
    const observation = this.observation.finish();
    const suspect = suspectWarning('The observation', observation);
    return {
      ...placed,
      format,
      count: this.count,
      status: new Uint8Array(this.status.finish()),
      numbers: {
        ...placed.numbers,
        observation,
        omb: this.omb.finish(),
        sigmaO: this.sigmaO.finish(),
        time: this.time.finish(),
        ...(this.oma && { oma: this.oma.finish() }),
        ...(this.sigmaB && { sigmaB: this.sigmaB.finish() }),
        ...(this.truth && { truth: this.truth.finish() }),
      },
      labels: { type: this.type.finish(), ...(this.qc && { qc: this.qc.finish() }) },
      times: 'dates',
      // The small models write a whole run to one file; the large ones, a window of observations.
      cycle: this.places.geometry === 'line' ? 'time' : 'file',
      localProfiles: false,
      warnings: [...warnings, ...placed.warnings, ...(suspect ? [suspect] : [])],
    };
  }

  private known(x: number): number {
    return this.isMissing(x) ? NaN : x;
  }
}
