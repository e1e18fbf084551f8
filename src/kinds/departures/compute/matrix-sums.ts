import type { Label, Labels } from '../../../data/observations/observations';
import { InputError } from '../../../language/input-error';
import { withGappedProducts, type CrossSums } from '../../../numerics/gapped-products';
import { zeros, type Matrix } from '../../../numerics/matrix';
import { noProgress, type Progress } from '../../../numerics/progress';
import { emptyCrossSums, mergeCrossSums } from '../../../science/channels/cross-sums';

const MAX_LABELS = 1000;
/** Profiles are multiplied in blocks of about this many numbers. */
const BLOCK_SIZE = 2 ** 19;

/** Plain data. It does not depend on the reconditioning or the inflation. */
export interface MatrixSums {
  /** In the order met. */
  labels: Label[];
  omb: CrossSums;
  /** O−A with O−B, over the rows that have both. */
  desroziers?: CrossSums;
  /** Rows left out because their profile had their label already. */
  repeated: number;
  /** Rows left out for want of a profile or a label. */
  unlabelled: number;
}

/** One group's used rows, in whole profiles. Codes mean nothing outside one call; −1 is none. */
interface MatrixRows {
  profile: ArrayLike<number>;
  label: Labels;
  omb: ArrayLike<number>;
  /** NaN where there is none. */
  oma?: ArrayLike<number>;
}

export const emptyMatrix = (): MatrixSums => ({
  labels: [],
  omb: emptyCrossSums(0),
  repeated: 0,
  unlabelled: 0,
});

/** Makes room for any new labels, and returns the place of each. */
function admit(sums: MatrixSums, labels: Label[]): number[] {
  const all = [...new Set([...sums.labels, ...labels])];
  if (all.length > MAX_LABELS) {
    const cause = `The matrix would have more than ${MAX_LABELS} rows, which is the limit.`;
    throw new InputError('matrix.across', cause, 'Use a filter to keep fewer channels or levels.');
  }
  const widen = (old: CrossSums) => {
    const wider = emptyCrossSums(all.length);
    mergeCrossSums(wider, old, [...sums.labels.keys()]);
    return wider;
  };
  if (all.length > sums.labels.length) {
    sums.omb = widen(sums.omb);
    sums.desroziers &&= widen(sums.desroziers);
    sums.labels = all;
  }
  const places = new Map(all.map((label, place) => [label, place]));
  return labels.map((label) => places.get(label) ?? -1);
}

/** Adds profiles, one in each row, with NaN where a label has no used row. */
export function addProfiles(sums: MatrixSums, labels: Label[], omb: Matrix, oma?: Matrix): void {
  const places = admit(sums, labels);
  withGappedProducts(omb, oma?.data.some(Number.isFinite) ? oma : undefined, (block, withOma) =>
    mergeCrossSums(
      withOma ? (sums.desroziers ??= emptyCrossSums(sums.labels.length)) : sums.omb,
      block,
      places,
    ),
  );
}

/** The rows of each profile, and the codes of the labels that occur. */
function sortIntoProfiles(sums: MatrixSums, { profile, label }: MatrixRows) {
  const profiles = new Map<number, number[]>();
  const codes = new Set<number>();
  for (let row = 0; row < profile.length; row++) {
    if (profile[row] < 0 || label.codes[row] < 0) {
      sums.unlabelled++;
      continue;
    }
    codes.add(label.codes[row]);
    const members = profiles.get(profile[row]);
    if (members) members.push(row);
    else profiles.set(profile[row], [row]);
  }
  return { profiles: [...profiles.values()], codes: [...codes] };
}

function addBlock(
  sums: MatrixSums,
  { label, omb, oma }: MatrixRows,
  profiles: number[][],
  placeOf: Int32Array,
) {
  const size = sums.labels.length;
  const [b, a] = [zeros(profiles.length, size), zeros(profiles.length, size)];
  b.data.fill(NaN);
  a.data.fill(NaN);
  profiles.forEach((members, profile) => {
    for (const row of members) {
      const at = profile * size + placeOf[label.codes[row]];
      if (!Number.isNaN(b.data[at])) {
        sums.repeated++;
        continue;
      }
      b.data[at] = omb[row];
      if (oma) a.data[at] = oma[row];
    }
  });
  addProfiles(sums, sums.labels, b, a);
}

export function addMatrix(sums: MatrixSums, rows: MatrixRows, progress: Progress = noProgress): void {
  const { profiles, codes } = sortIntoProfiles(sums, rows);
  const { names } = rows.label;
  const placeOf = new Int32Array(names.length);
  const met = codes.map((code) => names[code]);
  admit(sums, met).forEach((place, i) => (placeOf[codes[i]] = place));
  const step = Math.ceil(BLOCK_SIZE / sums.labels.length);
  for (let first = 0; first < profiles.length; first += step) {
    progress(first / profiles.length);
    addBlock(sums, rows, profiles.slice(first, first + step), placeOf);
  }
}

/** Adds `from` to `into`. They must come from different profiles. */
export function mergeMatrix(into: MatrixSums, from: MatrixSums): void {
  const places = admit(into, from.labels);
  mergeCrossSums(into.omb, from.omb, places);
  if (from.desroziers) {
    mergeCrossSums((into.desroziers ??= emptyCrossSums(into.labels.length)), from.desroziers, places);
  }
  into.repeated += from.repeated;
  into.unlabelled += from.unlabelled;
}
