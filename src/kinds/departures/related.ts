/** The sums that relate rows to one another: pairs in a cycle for `spatial`, and profiles for `matrix`. */
import type { Label, Labels, NumberRole, Observations } from '../../data/observations/observations';
import { partOf, type Progress } from '../../numerics/progress';
import { gather } from '../../observations/rows';
import { addMatrix, emptyMatrix, mergeMatrix, type MatrixOptions, type MatrixSums } from './matrix';
import type { Sample } from './sample';
import { addSpatial, emptySpatial, mergeSpatial, type SpatialOptions, type SpatialSums } from './spatial';

/** One group's rows in one file. The pieces that are summed together must hold whole cycles, or profiles. */
export interface Piece {
  data: Observations;
  sample: Sample;
}

/** By group. */
export interface RelatedSums {
  spatial: Map<string, SpatialSums>;
  matrix: Map<string, MatrixSums>;
}

export const emptyRelated = (): RelatedSums => ({ spatial: new Map(), matrix: new Map() });

export function mergeRelated(whole: RelatedSums, next: RelatedSums): void {
  const merge = <Sums>(into: Map<string, Sums>, from: Map<string, Sums>, add: (a: Sums, b: Sums) => void) => {
    for (const [key, sums] of from) {
      const earlier = into.get(key);
      if (earlier) add(earlier, sums);
      else into.set(key, sums);
    }
  };
  merge(whole.spatial, next.spatial, mergeSpatial);
  merge(whole.matrix, next.matrix, mergeMatrix);
}

const sizeOf = (pieces: Piece[]) => pieces.reduce((size, { sample }) => size + sample.rows.length, 0);

/** The pieces' values end to end, with NaN for a piece that has none. */
function join(pieces: Piece[], of: (piece: Piece) => Float64Array | undefined): Float64Array {
  const joined = new Float64Array(sizeOf(pieces)).fill(NaN);
  let at = 0;
  for (const piece of pieces) {
    joined.set(of(piece) ?? [], at);
    at += piece.sample.rows.length;
  }
  return joined;
}

const column = (role: NumberRole) => (piece: Piece) => {
  const values = piece.data.numbers[role];
  return values && gather(values, piece.sample.rows);
};

function departuresOf(pieces: Piece[]) {
  const paired = pieces.some(({ sample }) => sample.paired.rows.length > 0);
  return {
    omb: join(pieces, ({ sample }) => sample.anomalies?.omb ?? sample.omb),
    oma: paired ? join(pieces, (piece) => piece.sample.anomalies?.oma ?? column('oma')(piece)) : undefined,
  };
}

export const isTimed = ({ cycle, numbers }: Observations) => cycle === 'time' && numbers.time !== undefined;

function sumSpatial(pieces: Piece[], options: SpatialOptions, progress: Progress): SpatialSums {
  const sums = emptySpatial(options);
  const geographic = pieces.some(({ data }) => data.numbers.latitude && data.numbers.longitude);
  const x = join(pieces, column(geographic ? 'longitude' : 'x'));
  const y = join(pieces, column(geographic ? 'latitude' : 'y'));
  const { omb, oma } = departuresOf(pieces);
  const times = isTimed(pieces[0].data) ? join(pieces, column('time')) : new Float64Array(omb.length);
  const cycles = new Map<number, number[]>();
  // A row without a time is in no cycle.
  times.forEach(
    (time, row) => Number.isNaN(time) || (cycles.get(time)?.push(row) ?? cycles.set(time, [row])),
  );
  [...cycles.values()].forEach((members, k) => {
    const rows = Int32Array.from(members);
    const cycle = {
      geographic,
      x: gather(x, rows),
      y: gather(y, rows),
      omb: gather(omb, rows),
      oma: oma && gather(oma, rows),
    };
    addSpatial(sums, cycle, options, partOf(progress, k / cycles.size, (k + 1) / cycles.size));
  });
  return sums;
}

/** The pieces' labels under common codes. */
function joinLabels(pieces: Piece[], role: MatrixOptions['across'] | 'profile'): Labels {
  const known = new Map<Label, number>();
  const codeOf = (label: Label) => known.get(label) ?? known.set(label, known.size).size - 1;
  const codes = new Int32Array(sizeOf(pieces)).fill(-1);
  let at = 0;
  for (const { data, sample } of pieces) {
    const labels = role === 'level' ? undefined : data.labels[role];
    const levels = role === 'level' ? data.numbers.level : undefined;
    const common: number[] = [];
    for (const row of sample.rows) {
      const code = labels?.codes[row] ?? -1;
      if (labels && code >= 0) codes[at] = common[code] ??= codeOf(labels.names[code]);
      else if (levels && !Number.isNaN(levels[row])) codes[at] = codeOf(levels[row]);
      at++;
    }
  }
  return { codes, names: [...known.keys()] };
}

function sumMatrix(pieces: Piece[], { across }: MatrixOptions, progress: Progress): MatrixSums {
  const sums = emptyMatrix();
  const rows = { profile: joinLabels(pieces, 'profile').codes, label: joinLabels(pieces, across) };
  addMatrix(sums, { ...rows, ...departuresOf(pieces) }, progress);
  return sums;
}

/** Sums each group's pieces together. Groups without used rows are left out. */
export function sumRelated(
  pieces: Piece[],
  { spatial, matrix }: { spatial?: SpatialOptions; matrix?: MatrixOptions },
  progress: Progress,
): RelatedSums {
  const groups = new Map<string, Piece[]>();
  for (const piece of pieces.filter(({ sample }) => sample.rows.length > 0))
    groups.set(piece.sample.key, [...(groups.get(piece.sample.key) ?? []), piece]);
  const sums = emptyRelated();
  [...groups].forEach(([key, own], k) => {
    const part = partOf(progress, k / groups.size, (k + 1) / groups.size);
    if (spatial) sums.spatial.set(key, sumSpatial(own, spatial, part));
    if (matrix) sums.matrix.set(key, sumMatrix(own, matrix, part));
  });
  return sums;
}
