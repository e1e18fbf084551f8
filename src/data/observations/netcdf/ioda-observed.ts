/** One observed variable of an IODA file, across its groups: its flags and its errors. */
import { allBetween, codeFlags } from '../../../numerics/long-columns';
import { sizeOf, type Variable } from '../../netcdf';
import { conversion } from '../../units';
import { caution } from '../../warning';
import { HUGE_ERROR } from '../missing';
import { Status } from '../observations';
import type { ColumnReader } from './column-reader';
import { spellings } from './ioda-layout';
import { inUnit, unitOf } from './named-values';
import { statusOf, usableErrors } from './variable-rows';

/** A derived value replaces the one that came in, for JEDI as here. */
export const VALUE_GROUPS = ['DerivedObsValue', 'ObsValue'];

/** UFO's QCflags: 0 passes, 1 is passive, and from 10 on they name the filter that rejected the row. */
const QC = { pass: 0, passive: 1, firstRejection: 10 };

export const ufoVerdict = (flag: number) =>
  flag === QC.pass ? Status.used : flag === QC.passive ? Status.passive : Status.rejected;

/** Before UFO had passive rows, 1 meant missing and the rejections began at 2. */
export const hasEarlyFlags = (flags: Float64Array) =>
  flags.some((flag) => flag > QC.passive && flag < QC.firstRejection);

function verdictsOf(count: number, passive: number, qc?: Float64Array, errors?: Float64Array): Uint8Array {
  const verdicts = qc ? codeFlags(qc, passive, Status.rejected) : new Uint8Array(count);
  if (!errors || allBetween(errors, -Infinity, HUGE_ERROR)) return verdicts;
  for (let i = 0; i < count; i++)
    if (!(errors[i] < HUGE_ERROR)) verdicts[i] = statusOf(0, verdicts[i], errors[i]);
  return verdicts;
}

interface Judged {
  qc?: Float64Array;
  qcGroup?: string;
  errors?: Float64Array;
  errorGroup?: string;
  verdicts: Uint8Array;
}

export class Observed {
  constructor(
    readonly reader: ColumnReader,
    readonly groups: string[],
    readonly name: string,
    /** Where only a slab is read: whether a variable has early flags anywhere in the file. */
    private readonly earlyElsewhere?: (flags: string) => boolean,
  ) {}

  /** From the first of these groups that has it. */
  in(...groups: string[]): Variable | undefined {
    return this.reader.find(...groups.flatMap((group) => spellings(group, this.name)));
  }

  firstGroup(...groups: string[]): string | undefined {
    return groups.find((group) => this.in(group));
  }

  /** Its groups that are numbered, by outer loop or by member, in order. */
  numbered(stem: string): string[] {
    const number = (group: string) => Number(new RegExp(`^${stem}(\\d+)$`).exec(group)?.[1]);
    return this.groups
      .filter((group) => number(group) >= 0 && this.in(group))
      .sort((a, b) => number(a) - number(b));
  }

  get unit(): string | undefined {
    return [...VALUE_GROUPS, 'ombg'].map((group) => unitOf(this.in(group))).find(Boolean);
  }

  /** A group's values, in the unit of the observations. */
  values(group: string, count: number, absolute = true): Float64Array {
    const variable = this.in(group) ?? this.reader.require(`${group}/${this.name}`);
    return inUnit(this.reader, variable, this.reader.measured(variable, count), {
      unit: this.unit,
      absolute,
    });
  }

  /** What the flags and errors of the first outer loop, or of the last, say of each row. */
  judge(count: number, loop: 'first' | 'last', earlier?: Judged): Judged {
    const choose = (stem: string) =>
      loop === 'first' ? [...this.numbered(stem), stem] : [...this.numbered(stem).reverse(), stem];
    const qcGroup = this.firstGroup(...choose('EffectiveQC'), 'GsiEffectiveQC');
    const errorGroup = this.firstGroup(...choose('EffectiveError'), 'GsiFinalObsError');
    if (earlier && earlier.qcGroup === qcGroup && earlier.errorGroup === errorGroup) return earlier;
    const [flags, final] = [qcGroup, errorGroup].map((group) => (group ? this.in(group) : undefined));
    const [qc, errors] = [flags, final].map((variable) => variable && this.reader.raw(variable, count));
    const early =
      flags?.name.includes('@') &&
      qc?.includes(QC.passive) &&
      (hasEarlyFlags(qc) || this.earlyElsewhere?.(flags.name));
    const knowsPassive = qcGroup !== 'GsiEffectiveQC' && !early;
    const verdicts = verdictsOf(count, knowsPassive ? Status.passive : Status.rejected, qc, errors);
    return { qc, qcGroup, errors, errorGroup, verdicts };
  }

  /** The final errors if there are any, and else those that came in. */
  assignedErrors(like: Variable, { errors, errorGroup }: Judged) {
    const { reader, unit } = this;
    const group = errorGroup ?? this.firstGroup('DerivedObsError', 'ObsError');
    const variable = group === undefined ? undefined : this.in(group);
    if (!group || !variable) return undefined;
    const own = unitOf(variable);
    if (own && unit && !conversion(own, unit)) {
      const text = `The assigned errors are left out, for their unit. ${variable.name} is in ${own} and the observations in ${unit}.`;
      reader.warnings.push(caution('unlike-error-unit', text, variable.name));
      return undefined;
    }
    const values = usableErrors(errors ?? reader.numbers(variable, sizeOf(like.shape)));
    return { group, values: inUnit(reader, variable, values, { unit, absolute: false }) };
  }
}
