/** Turns DART's observations into columns, and decides which are used. */
import { DAY } from '../../durations';
import { caution, warningsAmong, type Warning } from '../../warning';
import { HUGE_ERROR, missingTest, suspectWarning } from '../missing';
import { neededColumn } from '../needed-column';
import {
  LABEL_ROLES,
  Status,
  type Label,
  type Labels,
  type NumberRole,
  type Observations,
  type ReadOptions,
} from '../observations';
import { hasDepartures, type Copies } from './copies';
import { originsOf, usedRuleOf } from './origins';
import { LocationColumns } from './places';
import { findProfiles } from './profiles';
import type { Entry, Header } from './sequence';
import { isRetrieval, unitsOf } from './types';

const EPOCH = Date.UTC(1601, 0, 1);

/** By DART's quality control. With 2 and 3 the posterior forward operator failed. */
function statusOfQc(qc: number): number {
  if (qc === 0 || qc === 2) return Status.used;
  return qc === 1 || qc === 3 ? Status.passive : Status.rejected;
}

function statusOf(verdict: number, observation: number, omb: number, sigmaO: number): number {
  if (verdict !== Status.used) return verdict;
  if (Number.isNaN(omb)) return Status.missing;
  // In units such as molecules per cm² the observation is huge too, and the error is meant.
  return sigmaO >= HUGE_ERROR && !(Math.abs(observation) >= HUGE_ERROR) ? Status.hugeError : verdict;
}

class FixedLabels {
  private readonly codes: Int32Array;
  private readonly known = new Map<Label, number>();

  constructor(count: number) {
    this.codes = new Int32Array(count).fill(-1);
  }

  set(row: number, label: Label): void {
    let code = this.known.get(label);
    if (code === undefined) this.known.set(label, (code = this.known.size));
    this.codes[row] = code;
  }

  finish(): Labels {
    return { codes: this.codes, names: [...this.known.keys()] };
  }
}

function labelsOf(values: Float64Array): Labels {
  const labels = new FixedLabels(values.length);
  for (let row = 0; row < values.length; row++)
    if (Number.isFinite(values[row])) labels.set(row, values[row]);
  return labels.finish();
}

function clear(values: Float64Array, isMissing: (x: number) => boolean): void {
  for (let row = 0; row < values.length; row++) if (isMissing(values[row])) values[row] = NaN;
}

function atLeast(values: Float64Array | undefined, least: number): Float64Array | undefined {
  const kept = values?.slice();
  for (let row = 0; kept && row < kept.length; row++) if (kept[row] < least) kept[row] = NaN;
  return kept;
}

function difference(a: Float64Array | undefined, b: Float64Array | undefined): Float64Array | undefined {
  if (!a || !b) return undefined;
  const result = new Float64Array(a.length);
  for (let row = 0; row < a.length; row++) result[row] = a[row] - b[row];
  return result;
}

/** The header gives the count, so columns are made once: growing them would cost as much as the parsing. */
export class SequenceColumns {
  count = 0;
  readonly places: LocationColumns;
  /** The copies and QC values that are wanted: where each is in a record, and its column. */
  private readonly kept: { place: number; values: Float64Array }[];
  private readonly sigmaO: Float64Array;
  private readonly time: Float64Array;
  private readonly type: FixedLabels;
  private channel?: FixedLabels;
  private instrument?: FixedLabels;
  private readonly isMissing: (x: number) => boolean;

  constructor(
    readonly header: Header,
    readonly copies: Copies,
    readonly capacity: number,
    private readonly options: ReadOptions,
    file: string,
  ) {
    const column = () => new Float64Array(capacity);
    this.isMissing = missingTest(options.missing);
    this.places = new LocationColumns(capacity, options.columns?.level, file);
    this.type = new FixedLabels(capacity);
    [this.sigmaO, this.time] = [column(), column()];
    this.kept = [...copies.wanted.keys()]
      .filter((place) => copies.wanted[place])
      .map((place) => ({ place, values: column() }));
  }

  push(entry: Entry, type: string): void {
    const row = this.count++;
    const { variance } = entry;
    const { kept } = this;
    for (let k = 0; k < kept.length; k++) kept[k].values[row] = entry.values[kept[k].place];
    this.sigmaO[row] = variance > 0 && variance < Infinity ? Math.sqrt(variance) : NaN;
    this.time[row] = EPOCH + entry.days * DAY + entry.seconds * 1000;
    this.type.set(row, type);
    this.places.set(row, entry);
    if (entry.metadata && Number.isFinite(entry.channel))
      (this.channel ??= new FixedLabels(this.capacity)).set(row, entry.channel);
    if (entry.metadata === 'rttov') {
      const { sensor } = entry;
      (this.instrument ??= new FixedLabels(this.capacity)).set(row, `${sensor[0]}-${sensor[1]}-${sensor[2]}`);
    }
  }

  finish(format: string, warnings: Warning[]): Observations {
    for (const { place, values } of this.kept)
      if (place !== this.copies.verdict) clear(values, this.isMissing);
    const placed = this.places.finish();
    const numbers = { ...placed.numbers, ...this.values(), time: this.time };
    const extra = Object.entries(this.copies.extra).map(([key, place]) => [key, this.column(place)]);
    const type = this.type.finish();
    const data: Observations = {
      ...placed,
      ...unitsOf(type),
      format,
      count: this.count,
      status: this.statuses(numbers),
      numbers,
      labels: this.labels(type),
      ...(extra.length > 0 && { extra: Object.fromEntries(extra) as Observations['extra'] }),
      times: 'dates',
      // The small models write a whole run to one file; the large ones, a window of observations.
      cycle: this.places.geometry === 'line' ? 'time' : 'file',
      typeIsQuantity: true,
      localProfiles: false,
      usedRule: usedRuleOf(this.copies, this.goodQc()),
    };
    const profile = !data.labels.profile && findProfiles(data);
    if (profile) [data.labels.profile, data.localProfiles, data.reports] = [profile, true, 'by level'];
    const retrievals = placed.level ? type.names.filter((name) => isRetrieval(String(name))) : [];
    if (retrievals.length > 0 && retrievals.length === type.names.length) data.layered = true;
    data.warnings = warningsAmong(
      ...warnings,
      ...placed.warnings,
      numbers.observation && suspectWarning('The observation', numbers.observation),
      retrievals.length > 0 &&
        !data.layered &&
        caution(
          'retrievals-among-others',
          `Retrieved layers are pooled. Each layer of ${retrievals[0]} has an error of its own, but the file holds other types too, so ` +
            'layers are not kept apart by default. Keep that type alone with a filter, and group by level.',
        ),
    );
    return { ...data, origins: originsOf(this.copies, data) };
  }

  private column(place: number | undefined): Float64Array | undefined {
    return this.kept.find((each) => each.place === place)?.values;
  }

  private goodQc(): ReadOptions['goodQc'] {
    return this.options.columns?.qc === undefined ? undefined : this.options.goodQc;
  }

  private values(): Observations['numbers'] {
    const { roles, verdict } = this.copies;
    const copy = (role: NumberRole) => this.column(roles[role]);
    const observation = copy('observation');
    const oma = copy('oma')?.slice() ?? difference(observation, copy('analysis'));
    const qc = this.column(verdict);
    if (oma && qc)
      for (let row = 0; row < oma.length; row++) if (qc[row] === 2 || qc[row] === 3) oma[row] = NaN;
    const others = {
      observation,
      oma,
      sigmaO: atLeast(copy('sigmaO'), Number.MIN_VALUE) ?? this.sigmaO,
      sigmaB: atLeast(copy('sigmaB'), 0),
      truth: copy('truth'),
    };
    return {
      ...Object.fromEntries(Object.entries(others).filter(([, column]) => column)),
      omb:
        copy('omb') ?? difference(observation, copy('background')) ?? new Float64Array(this.count).fill(NaN),
    };
  }

  private labels(type: Labels): Observations['labels'] {
    const labels: Observations['labels'] = { type };
    if (this.channel) labels.channel = this.channel.finish();
    if (this.instrument) labels.instrument = this.instrument.finish();
    for (const role of LABEL_ROLES) {
      const values = this.column(this.copies.roles[role]);
      if (values) labels[role] = labelsOf(values);
    }
    return labels;
  }

  private statuses({ observation, omb, sigmaO }: Observations['numbers']): Uint8Array {
    const good = this.goodQc()?.map(Number);
    const qc = this.column(good ? this.copies.roles.qc : this.copies.verdict);
    const verdictOf = good
      ? (flag: number) => (good.includes(flag) ? Status.used : Status.rejected)
      : statusOfQc;
    const needed = hasDepartures(this.copies.roles)
      ? omb
      : neededColumn({ omb, observation }, this.options, false);
    const status = new Uint8Array(this.count);
    for (let row = 0; row < status.length; row++) {
      const verdict = qc ? verdictOf(qc[row]) : Status.used;
      status[row] = statusOf(verdict, observation?.[row] ?? NaN, needed[row], sigmaO?.[row] ?? NaN);
    }
    return status;
  }
}
