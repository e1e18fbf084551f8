/** The sums that relate rows to one another: pairs in a cycle for `spatial`, and profiles for `matrix`. */
import { partOf, type Progress } from '../../../numerics/progress';
import { cyclesOf, type Cycle } from '../../../observations/cycles';
import { departuresOf } from '../../../observations/means';
import { joinRows, labelsOfNumbers, numbersOf, type Rows } from '../../../observations/rows';
import { blocksByGroup, type FileRows } from '../../../observations/source';
import type { Experiment } from '../schema';
import type { MatrixOptions } from '../schema/matrix';
import type { SpatialOptions } from '../schema/spatial';
import { addMatrix, emptyMatrix, mergeMatrix, type MatrixSums } from './matrix-sums';
import { emptySamples, mergeAllSamples, sampleCycles, type Samples } from './samples';
import { groupEntries } from './source';
import { addSpatial, emptySpatial, mergeSpatial, type SpatialSums } from './spatial-sums';

/** By group. */
export interface CovarianceSums {
  spatial: Map<string, SpatialSums>;
  matrix: Map<string, MatrixSums>;
  samples: Samples;
}

export const emptyCovariances = (): CovarianceSums => ({
  spatial: new Map(),
  matrix: new Map(),
  samples: emptySamples(),
});

export function mergeCovariances(whole: CovarianceSums, next: CovarianceSums): void {
  const merge = <Sums>(into: Map<string, Sums>, from: Map<string, Sums>, add: (a: Sums, b: Sums) => void) => {
    for (const [key, sums] of from) {
      const earlier = into.get(key);
      if (earlier) add(earlier, sums);
      else into.set(key, sums);
    }
  };
  merge(whole.spatial, next.spatial, mergeSpatial);
  merge(whole.matrix, next.matrix, mergeMatrix);
  mergeAllSamples(whole.samples, next.samples);
}

/** O−A is left out where no row has it, which spares its sums. */
function departuresToSum(rows: Rows) {
  const { omb, oma } = departuresOf(rows);
  return { omb, oma: oma?.some(Number.isFinite) ? oma : undefined };
}

function sumSpatial(cycles: Cycle[], options: SpatialOptions, progress: Progress): SpatialSums {
  const sums = emptySpatial(options);
  cycles.forEach(({ number, places, rows }, k) => {
    const step = partOf(progress, k / cycles.length, (k + 1) / cycles.length);
    const further = {
      rawOmb: rows.numbers('ombAnomaly') && rows.numbers('omb'),
      level: rows.numbers('level'),
    };
    addSpatial(sums, { cycle: number, ...places, ...departuresToSum(rows), ...further }, options, step);
  });
  return sums;
}

/** Variables are related where they were measured together, and not along a whole sounding. */
function relatedRows(rows: Rows, across: MatrixOptions['across']): Int32Array {
  const profile = rows.labels('profile')?.codes ?? new Int32Array(rows.count).fill(-1);
  const report = across === 'variable' || across === 'type' ? rows.numbers('report') : undefined;
  if (!report) return profile;
  const { codes, names } = labelsOfNumbers(report);
  const both = Float64Array.from(codes, (code, i) => (code < 0 ? NaN : profile[i] * names.length + code));
  return labelsOfNumbers(both).codes;
}

function sumMatrix(blocks: Rows[], { across }: MatrixOptions, progress: Progress): MatrixSums {
  const rows = joinRows(blocks);
  const none = () => ({ codes: new Int32Array(rows.count).fill(-1), names: [] });
  const label = across === 'level' ? labelsOfNumbers(numbersOf(rows, across)) : rows.labels(across);
  const profile = relatedRows(rows, across);
  const sums = emptyMatrix();
  addMatrix(sums, { profile, label: label ?? none(), ...departuresToSum(rows) }, progress);
  return sums;
}

/** @param files They must hold whole cycles, for `spatial`, and whole profiles, for `matrix`. */
export function sumCovariances(
  files: FileRows[],
  experiment: Experiment,
  progress: Progress,
): CovarianceSums {
  const { spatial, matrix } = experiment;
  const sums = emptyCovariances();
  if (!spatial && !matrix) return sums;
  const groups = blocksByGroup(files);
  const cycles = new Map([...(spatial ? groups : [])].map(([key, blocks]) => [key, cyclesOf(blocks)]));
  if (spatial) sums.samples = sampleCycles(files, cycles, groupEntries(experiment), spatial.sameLevel);
  [...groups].forEach(([key, blocks], k) => {
    const step = partOf(progress, k / groups.size, (k + 1) / groups.size);
    if (spatial) sums.spatial.set(key, sumSpatial(cycles.get(key) ?? [], spatial, step));
    if (matrix) sums.matrix.set(key, sumMatrix(blocks, matrix, step));
  });
  return sums;
}
