/** The quality flags of a feedback file, as NEMO's obs_read_prof tests them and the Met Office's writer sets them. */
import { formatCount } from '../../../numerics/wording';
import { sizeOf, type Variable } from '../../netcdf';
import { caution } from '../../warning';
import { Status } from '../observations';
import type { ColumnReader } from './column-reader';
import type { VariableRows } from './variable-rows';

const BAD = 4;
const DO_NOT_ASSIMILATE = 128;
/** NEMO keeps the reasons for its own rejections in the bits above these. */
const LAST_INCOMING = 255;

export interface Flags {
  name: string;
  /** One for each row, or for each report. */
  values: Float64Array;
}

/** A flag that was never set is 0, a fill or negative, and passes. */
export function nemoVerdict(flag: number): number {
  if (!(flag >= BAD) || flag === 99999) return Status.used;
  if (flag & BAD || flag > LAST_INCOMING) return Status.rejected;
  return flag & DO_NOT_ASSIMILATE ? Status.passive : Status.used;
}

/** Those of these that the file has. */
export function readFlags(
  reader: ColumnReader,
  like: Variable,
  byLevel: string[],
  byReport: string[],
): Flags[] {
  return [...byLevel, ...byReport].flatMap((name) => {
    const variable = reader.find(name);
    const count = byLevel.includes(name) ? sizeOf(like.shape) : (like.shape.at(0) ?? 1);
    return variable ? { name, values: reader.raw(variable, count) } : [];
  });
}

/** Each row's gravest flag, the first among equals, and what it means. */
export function judge(flags: Flags[], count: number) {
  const verdicts = new Uint8Array(count);
  if (flags.length === 0) return { verdicts };
  const qc = new Float64Array(count);
  for (const [k, { values }] of flags.entries()) {
    const run = count / values.length;
    for (let j = 0; j < values.length; j++) {
      const verdict = nemoVerdict(values[j]);
      if (k > 0 && verdict === Status.used) continue;
      for (let i = j * run; i < (j + 1) * run; i++) {
        if (k > 0 && verdict <= verdicts[i]) continue;
        verdicts[i] = verdict;
        qc[i] = values[j] > 0 ? values[j] : 0;
      }
    }
  }
  return { qc, verdicts };
}

/** NEMO passes these two flags on without acting on them, so they reject nothing here either. */
export function warnOfPlaces(reader: ColumnReader, like: Variable, variables: VariableRows[]): void {
  for (const { name, values } of readFlags(reader, like, [], ['POSITION_QC', 'JULD_QC'])) {
    const levels = sizeOf(like.shape.slice(1));
    let count = 0;
    values.forEach((flag, report) => {
      if (nemoVerdict(flag) !== Status.rejected) return;
      for (const { status } of variables)
        for (let k = 0; k < levels; k++) if (status[report * levels + k] === Status.used) count++;
    });
    if (count === 0) continue;
    const text = `${name} is bad in ${formatCount(count, 'used row')}. NEMO does not reject by it; to do so, name it in "extra" and filter on it.`;
    reader.warnings.push(caution('doubtful-reports', text, name));
  }
}
