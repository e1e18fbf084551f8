/** An IODA variable's departures, which a file may hold twice: stored, and as the observation less a model value. */
import { allFinite } from '../../../numerics/long-columns';
import { formatCount } from '../../../numerics/wording';
import { caution, note } from '../../warning';
import { Status } from '../observations';
import { countDiffering, negated } from './agreement';
import { VALUE_GROUPS, type Observed } from './ioda-observed';
import { difference } from './variable-rows';

/** JEDI's own come before GSI's. */
export const BACKGROUNDS = ['hofx0', 'hofx', 'HofX', 'hofx_y_mean_xb0', 'GsiHofXBc'];

interface Sourced {
  values: Float64Array;
  source: string;
}

/** The ensemble solvers write hofx0_1, hofx0_2, … for the background's members, and hofx1_1, … for the analysis's. */
export function membersOf(observed: Observed, stage: 'background' | 'analysis'): string[] {
  const stems = stage === 'background' ? ['hofx0_', 'hofx_'] : ['hofx1_'];
  return stems.map((stem) => observed.numbered(stem)).find(({ length }) => length > 1) ?? [];
}

/** By Welford's recurrence, so that one member at a time is in memory. The divisor of the spread is n − 1. */
function ensembleOf(observed: Observed, members: string[], count: number) {
  if (members.length === 0) return undefined;
  const [mean, squares] = [new Float64Array(count), new Float64Array(count)];
  members.forEach((member, k) => {
    const values = observed.values(member, count);
    for (let i = 0; i < count; i++) {
      const step = values[i] - mean[i];
      mean[i] += step / (k + 1);
      squares[i] += step * (values[i] - mean[i]);
    }
  });
  const name = members[0].replace(/\d+$/, '*');
  return {
    mean: { values: mean, source: `the mean of ${name}` },
    spread: {
      values: squares.map((sum) => Math.sqrt(sum / (members.length - 1))),
      source: `the spread of ${name}`,
    },
  };
}

export class Departures {
  readonly observation?: Sourced;
  readonly ensemble: ReturnType<typeof ensembleOf>;
  private readonly count: number;
  private readonly loops: string[];
  private readonly read = new Map<string, Float64Array>();
  /** No observation is missing. */
  private complete?: boolean;
  private biasApart?: boolean;
  private reversed = false;

  constructor(
    private readonly observed: Observed,
    private readonly verdicts: Uint8Array,
  ) {
    this.count = verdicts.length;
    this.loops = observed.numbered('hofx');
    this.observation = this.first(...VALUE_GROUPS);
    this.ensemble = ensembleOf(observed, membersOf(observed, 'background'), this.count);
  }

  private first(...groups: string[]): Sourced | undefined {
    const source = this.observed.firstGroup(...groups);
    if (source === undefined) return undefined;
    const values =
      this.read.get(source) ?? this.observed.values(source, this.count, !/^(om|ObsBias)/.test(source));
    this.read.set(source, values);
    return { values, source };
  }

  private less(model?: Sourced, from = this.observation): Sourced | undefined {
    return (
      from &&
      model && {
        values: difference(from.values, model.values, this.observed.reader.room(this.count)),
        source: `${from.source} − ${model.source}`,
      }
    );
  }

  private derived(group: string, lessBias = this.biasApart): Sourced | undefined {
    const plain = this.less(this.first(group));
    return (lessBias && this.less(this.first(group.replace(/hofx/i, 'ObsBias')), plain)) || plain;
  }

  private differing(stored: Float64Array, derived: Sourced | undefined, verdicts: Uint8Array): number {
    const { observation } = this;
    return derived && observation
      ? countDiffering(stored, derived.values, observation.values, verdicts)
      : NaN;
  }

  /** Today's hofx includes the bias correction. Early versions kept it apart, as a stored departure then shows. */
  private keepsBiasApart(verdicts: Uint8Array): boolean {
    return ['ombg', 'oman'].some((group) => {
      const stored = this.first(group)?.values;
      const fits = (loop: string, lessBias: boolean) =>
        stored && this.differing(stored, this.derived(loop, lessBias), verdicts) === 0;
      return [...this.loops, 'hofx', 'HofX'].some((loop) => fits(loop, true) && !fits(loop, false));
    });
  }

  /**
   * The rows that show how a stored departure is written, as statuses in which they alone are used. Where none is used, as
   * in a channel that is only monitored or in a slab of a large file, the others must tell, unless they were blanked.
   */
  private witnesses(stored: Float64Array): { status: number; rows: Uint8Array } {
    const { verdicts } = this;
    if (verdicts.includes(Status.used)) return { status: Status.used, rows: verdicts };
    const status = verdicts.some((own, i) => own === Status.passive && stored[i])
      ? Status.passive
      : Status.rejected;
    return {
      status,
      rows: verdicts.map((own, i) => (own === status && stored[i] ? Status.used : Status.missing)),
    };
  }

  /** The sounder of a stored departure and the one from a model's group, with a warning if they differ. */
  private checked(stored: Sourced, model: string): Sourced {
    const { name, reader } = this.observed;
    let derived = this.derived(model);
    const { status, rows: witnesses } = this.witnesses(stored.values);
    if (this.biasApart === undefined && this.differing(stored.values, derived, witnesses) > 0) {
      this.biasApart = this.keepsBiasApart(witnesses);
      derived = this.derived(model);
    }
    if (!derived) return stored;
    const count = this.differing(stored.values, derived, witnesses);
    const other = derived.values;
    const fits = (each?: Sourced) => this.differing(stored.values, each, witnesses) === 0;
    const reversed = count > 0 && fits({ ...derived, values: negated(other) });
    // What is stored for a rejected row may be anything, but is not reversed by chance.
    if (count === 0 || (status === Status.rejected && !reversed)) {
      // JEDI may blank the stored departures of the rows that it did not use.
      for (let i = 0; i < other.length; i++)
        if (this.verdicts[i] === Status.used || Number.isNaN(other[i])) other[i] = stored.values[i];
      return { ...stored, values: other };
    }
    const subject = `${stored.source}/${name}`;
    if (fits(this.less(this.first(model), this.first('EffectiveObsValue')))) {
      const text = `The departures hold the noise of perturbed observations too. ${subject} is the departure of those in EffectiveObsValue.`;
      reader.warnings.push(note('perturbed-observations', text, subject));
      return stored;
    }
    const loop = this.loops.find((each) => fits(this.derived(each)));
    this.reversed ||= reversed;
    const sounder = reversed || loop !== undefined || model === 'hofx0' ? derived : stored;
    const reason = reversed ? ': its sign is reversed' : loop ? `: it is the departure from ${loop}` : '';
    const role = stored.source === 'ombg' ? 'omb' : 'oma';
    const choice =
      sounder === stored
        ? `"${role === 'omb' ? 'background' : 'analysis'}": "${model}"`
        : `"${role}": "${stored.source}"`;
    const text =
      `The file's two versions of a departure disagree. ${subject} differs from ${derived.source} in ${formatCount(count, status === Status.used ? 'used row' : 'unused row')}${reason}. ` +
      `${sounder.source} was taken. For the other, add ${choice} to "columns".`;
    // What the user has named is not in doubt.
    const { columns = {} } = reader.options;
    if (!(columns[role] ?? columns[role === 'omb' ? 'background' : 'analysis']))
      reader.warnings.push(caution('departures-disagree', text, subject));
    return sounder;
  }

  /** A departure from a missing observation may look like any other. */
  private stored(group: string): Sourced | undefined {
    const [stored, observation] = [this.first(group), this.observation?.values];
    if (!stored || !observation || (this.complete ??= allFinite(observation))) return stored;
    const values = this.observed.reader.room(this.count);
    for (let i = 0; i < values.length; i++) values[i] = Number.isNaN(observation[i]) ? NaN : stored.values[i];
    return { ...stored, values };
  }

  /** The members' mean comes after a single run's own values, and before the mean state's and GSI's. */
  private model(groups: string[], mean: () => Sourced | undefined): Sourced | undefined {
    const late = (group: string) => /^(Gsi|hofx_y)/.test(group);
    return this.first(...groups.filter((group) => !late(group))) ?? mean() ?? this.first(...groups);
  }

  omb(): Sourced | undefined {
    const stored = this.stored('ombg');
    if (!stored) return this.less(this.model(BACKGROUNDS, () => this.ensemble?.mean));
    // An ensemble's ombg is from the members' mean, and a hofx beside it need not be.
    const model = this.ensemble ? undefined : this.observed.firstGroup('hofx0', 'hofx', 'HofX');
    return model ? this.checked(stored, model) : stored;
  }

  /** Ask for O−B first, which may show how the file is written. */
  oma(): Sourced | undefined {
    const { observed, count } = this;
    const stored = this.stored('oman');
    const last = this.loops.filter((group) => group !== 'hofx0').at(-1);
    if (last && !stored) return this.derived(last);
    if (last && stored && !this.ensemble) return this.checked(stored, last);
    if (stored)
      return this.reversed ? { values: negated(stored.values), source: '−oman, reversed like ombg' } : stored;
    return this.less(
      this.model(
        ['hofx_y_mean_xb1'],
        () => ensembleOf(observed, membersOf(observed, 'analysis'), count)?.mean,
      ),
    );
  }
}
